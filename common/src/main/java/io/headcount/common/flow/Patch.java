package io.headcount.common.flow;

import io.headcount.common.flow.Pyramid.Level;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;

/** Samples of the brightness on and around a mask, at one level of a pyramid. */
final class Patch {
  private static final int SAMPLES_A_SIDE = 12;

  /** No pixel costs more than this, so that what is hidden in one frame does not decide. */
  static final int MOST_DIFFERENCE = 40;

  private final int[] columns = new int[SAMPLES_A_SIDE * SAMPLES_A_SIDE];
  private final int[] rows = new int[columns.length];
  private final int[] values = new int[columns.length];
  private int size;

  /** Takes the part of the mask that lies in the region. Both are in the frame's own pixels. */
  Patch(Level level, Mask mask, Box region) {
    double scale = level.scale();
    // Plain clothes show their movement only at their edge, so a rim of one pixel is taken too.
    int rim = (int) Math.ceil(1 / scale);
    int left = Math.max(0, (int) (region.x() * scale) - 1);
    int top = Math.max(0, (int) (region.y() * scale) - 1);
    int width = Math.min(level.width(), (int) (region.right() * scale) + 2) - left;
    int height = Math.min(level.height(), (int) (region.bottom() * scale) + 2) - top;
    int across = Math.min(width, SAMPLES_A_SIDE);
    int down = Math.min(height, SAMPLES_A_SIDE);
    for (int i = 0; i < down; i++) {
      for (int j = 0; j < across; j++) {
        // Staggered, so that every row and column of pixels has some samples.
        int column = left + (j * width + i * 5 % across * width / across) / across;
        int row = top + (i * height + j * 5 % down * height / down) / down;
        int x = (int) ((column + 0.5) / scale);
        int y = (int) ((row + 0.5) / scale);
        if (mask.contains(x, y + rim)
            || mask.contains(x - rim, y)
            || mask.contains(x + rim, y)
            || mask.contains(x, y)) {
          columns[size] = column;
          rows[size] = row;
          values[size++] = level.at(row * level.width() + column);
        }
      }
    }
  }

  int size() {
    return size;
  }

  /**
   * The mean difference from what lay so far back in an earlier picture, or infinity past a limit.
   */
  double cost(Level earlier, int dx, int dy, double limit) {
    double most = limit * size;
    int width = earlier.width();
    int sum = 0;
    for (int i = 0; i < size && sum <= most; i++) {
      int x = columns[i] - dx;
      int y = rows[i] - dy;
      // What has only now come into view counts neither for a place nor against it.
      sum +=
          x < 0 || y < 0 || x >= width || y >= earlier.height()
              ? MOST_DIFFERENCE / 2
              : Math.min(MOST_DIFFERENCE, Math.abs(values[i] - earlier.at(y * width + x)));
    }
    return sum > most ? Double.POSITIVE_INFINITY : (double) sum / size;
  }
}
