package io.headcount.common.flow;

import io.headcount.imaging.Picture;
import java.util.ArrayList;
import java.util.List;

/** A picture's brightness at a series of sizes, each half of the one before. */
public final class Pyramid {
  /** Bounds the work and the memory for a large picture. */
  private static final int LONGEST_SIDE = 1024;

  private static final int SHORTEST_SIDE = 16;

  /**
   * One size.
   *
   * @param scale its pixels for each of the frame's own
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Level(int width, int height, double scale, byte[] grey) {
    Level halved() {
      int columns = width / 2;
      byte[] half = new byte[columns * (height / 2)];
      for (int y = 0; y < height / 2; y++) {
        for (int x = 0, at = 2 * y * width; x < columns; x++, at += 2) {
          int sum = at(at) + at(at + 1) + at(at + width) + at(at + width + 1);
          half[y * columns + x] = (byte) ((sum + 2) / 4);
        }
      }
      return new Level(columns, height / 2, scale / 2, half);
    }

    int at(int index) {
      return grey[index] & 0xff;
    }
  }

  private final List<Level> levels = new ArrayList<>();

  public Pyramid(Picture picture) {
    Level level = finest(picture);
    levels.add(level);
    while (Math.min(level.width(), level.height()) >= 2 * SHORTEST_SIDE) {
      level = level.halved();
      levels.add(level);
    }
  }

  private static Level finest(Picture picture) {
    int columns = picture.pixels().getWidth();
    int rows = picture.pixels().getHeight();
    int step = (Math.max(columns, rows) - 1) / LONGEST_SIDE + 1;
    int width = columns / step;
    int height = rows / step;
    // With two pixels of a diagonal, a reduced picture flickers less than with one.
    int second = 3 * (step / 2) * (columns + 1);
    byte[] bgr = picture.bgr();
    byte[] grey = new byte[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0, at = 3 * y * step * columns; x < width; x++, at += 3 * step) {
        int green = (bgr[at + 1] & 0xff) + (bgr[at + second + 1] & 0xff);
        grey[y * width + x] =
            (byte) (((bgr[at] & 0xff) + green + (bgr[at + second + 2] & 0xff)) / 4);
      }
    }
    return new Level(width, height, (double) columns / picture.width() / step, grey);
  }

  Level level(int index) {
    return levels.get(index);
  }

  /**
   * The smallest level at which a length of the frame has that many pixels, or else the largest.
   */
  int levelFor(double length, int pixels) {
    int index = levels.size() - 1;
    while (index > 0 && length * level(index).scale() < pixels) {
      index--;
    }
    return index;
  }

  boolean isLike(Pyramid other) {
    Level own = level(0);
    Level theirs = other.level(0);
    return own.width() == theirs.width()
        && own.height() == theirs.height()
        && own.scale() == theirs.scale();
  }
}
