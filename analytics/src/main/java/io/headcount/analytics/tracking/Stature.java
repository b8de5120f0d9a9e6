package io.headcount.analytics.tracking;

import io.headcount.analytics.tracking.Perspective.Expected;
import org.jspecify.annotations.Nullable;

/** Tells an upright person's whole height from boxes that may end anywhere above the feet. */
final class Stature {
  /** By this share, the box of a whole person differs from one frame to the next. */
  private static final double TOLERANCE = 0.15;

  /** Someone half hidden is taken for as tall as others this much more slowly than a box is. */
  private static final double DOUBT = 0.25;

  /** A box this far under the usual height is a child's, or has lost the legs. */
  private static final double SHORT_SIGMAS = 1.5;

  /**
   * The height after a sighting.
   *
   * @param growth the part of the change that comes from walking towards the camera or away
   */
  record Change(double height, double growth) {}

  private Stature() {}

  static double atFirstSight(Measurement seen, Perspective perspective) {
    Expected usual = perspective.at(seen.top());
    if (usual == null || seen.cut().top()) {
      return seen.height();
    }
    if (seen.head()) {
      return usual.height();
    }
    return seen.looksWhole() || (!isShort(seen.height(), usual) && !seen.cut().bottom())
        ? seen.height()
        : Math.max(seen.height(), usual.height());
  }

  /** The top is the filtered one, so that a box which lacks the head still gives the feet. */
  static Change after(
      double height, double top, Measurement seen, Perspective perspective, double rate) {
    Expected usual = perspective.at(top);
    if (seen.head()) {
      return towards(height, usual == null ? seen.height() : usual.height(), DOUBT * rate);
    }
    double measured = seen.bottom() - top;
    double error = measured - height;
    boolean unlikely = usual != null && isShort(measured, usual);
    if (error < 0 && (seen.cut().bottom() || (unlikely && !seen.looksWhole()))) {
      return usual == null
          ? new Change(height, 0)
          : towards(height, Math.max(measured, usual.height()), DOUBT * rate);
    }
    if (Math.abs(error) <= TOLERANCE * height) {
      boolean walked = !seen.cut().bottom() && !perspective.tellsDistance();
      return new Change(height + rate * error, walked ? rate * error : 0);
    }
    return afterJump(height, measured, seen, usual, rate);
  }

  private static Change afterJump(
      double height, double measured, Measurement seen, @Nullable Expected usual, double rate) {
    if (measured > height) {
      // Either hidden legs have come into view, or the mask has run into a neighbour's.
      boolean merged = usual != null && measured > usual.height() * (1 + 2 * usual.spread());
      return towards(height, measured, merged ? DOUBT * rate : rate);
    }
    if (usual != null) {
      return isShort(measured, usual)
          ? towards(height, usual.height(), DOUBT * rate)
          : towards(height, measured, rate);
    }
    return towards(height, measured, seen.looksWhole() ? DOUBT * rate : 0);
  }

  private static boolean isShort(double height, Expected usual) {
    return height < usual.height() * (1 - SHORT_SIGMAS * usual.spread());
  }

  private static Change towards(double height, double goal, double rate) {
    return new Change(height + rate * (goal - height), 0);
  }
}
