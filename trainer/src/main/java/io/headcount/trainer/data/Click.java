package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a file of head points, whatever tool wrote it.
 *
 * @param source the file and, where it has lines, the line, for messages
 * @param image as the file names it
 * @param at null if the entry only says that the image was looked at
 */
record Click(String source, String image, HeadPoints.@Nullable Point at, Unit unit) {
  /** What a file says its coordinates are in. They are pixels unless it says otherwise. */
  enum Unit {
    UNSTATED,
    PIXELS,
    PERCENT
  }

  static Click pixels(String source, String image, double x, double y) {
    return new Click(source, image, new HeadPoints.Point(x, y), Unit.PIXELS);
  }

  static Click nobody(String source, String image) {
    return new Click(source, image, null, Unit.PIXELS);
  }

  BadInputException problem(String sentence) {
    return new BadInputException(source + ": " + sentence);
  }
}
