package io.headcount.flink.model;

import io.headcount.imaging.Picture;

/** A frame reduced to a coarse grid of brightness, in which sensor noise has averaged out. */
final class Thumbnail {
  private static final int COLUMNS = 96;
  private static final int SAMPLES_PER_SIDE = 4;
  private static final int NOTICEABLE_LEVELS = 10;

  private final int frameWidth;
  private final int frameHeight;
  private final byte[] cells;

  Thumbnail(Picture picture) {
    frameWidth = picture.width();
    frameHeight = picture.height();
    int rows = (int) Math.max(1, Math.min(2 * COLUMNS, (long) COLUMNS * frameHeight / frameWidth));
    int width = picture.pixels().getWidth();
    int height = picture.pixels().getHeight();
    byte[] bgr = picture.bgr();
    int[] sums = new int[COLUMNS * rows];
    int across = COLUMNS * SAMPLES_PER_SIDE;
    int down = rows * SAMPLES_PER_SIDE;
    for (int y = 0; y < down; y++) {
      int rowStart = y * height / down * width;
      int firstCell = y / SAMPLES_PER_SIDE * COLUMNS;
      for (int x = 0; x < across; x++) {
        int at = 3 * (rowStart + x * width / across);
        int brightness = (bgr[at] & 0xff) + 2 * (bgr[at + 1] & 0xff) + (bgr[at + 2] & 0xff);
        sums[firstCell + x / SAMPLES_PER_SIDE] += brightness;
      }
    }
    cells = new byte[sums.length];
    for (int cell = 0; cell < sums.length; cell++) {
      cells[cell] = (byte) (sums[cell] / (4 * SAMPLES_PER_SIDE * SAMPLES_PER_SIDE));
    }
  }

  /** Returns the share of the picture that differs; all of it if the sizes do. */
  double changeFrom(Thumbnail other) {
    if (frameWidth != other.frameWidth || frameHeight != other.frameHeight) {
      return 1;
    }
    int changed = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      if (Math.abs((cells[cell] & 0xff) - (other.cells[cell] & 0xff)) > NOTICEABLE_LEVELS) {
        changed++;
      }
    }
    return (double) changed / cells.length;
  }
}
