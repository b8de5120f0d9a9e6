package io.headcount.ris.internal.crf;

import io.headcount.imaging.Box;
import java.util.Arrays;

/** A value for each pixel of a box, addressed in the picture's own coordinates. */
final class Plane {
  final Box box;
  final float[] values;

  Plane(Box box) {
    this(box, new float[box.area()]);
  }

  Plane(Box box, float[] values) {
    this.box = box;
    this.values = values;
  }

  /** The index that column 0 of the picture's row would have. */
  int row(int y) {
    return (y - box.y()) * box.width() - box.x();
  }

  /** Zeroes a part that lies within this plane. */
  void clear(Box part) {
    for (int y = part.y(); y < part.bottom(); y++) {
      Arrays.fill(values, row(y) + part.x(), row(y) + part.right(), 0);
    }
  }

  /** Adds the other plane where the two overlap. */
  void add(Plane other) {
    Box shared = box.intersect(other.box);
    for (int y = shared.y(); y < shared.bottom(); y++) {
      int mine = row(y);
      int theirs = other.row(y);
      for (int x = shared.x(); x < shared.right(); x++) {
        values[mine + x] += other.values[theirs + x];
      }
    }
  }
}
