package io.headcount.analytics.tracking;

import org.jspecify.annotations.Nullable;

/**
 * The row at which a person's box has lately ended. Whoever bends or sits keeps their feet there,
 * whereas the head alone would say that they have walked towards the camera.
 *
 * @param since when the box came to end there
 * @param planted whether the person has stood there whole for a while
 */
record Foothold(double row, long since, boolean planted) {
  /** In body lengths. */
  private static final double SLACK = 0.07;

  private static final long PLANTING_MILLIS = 600;

  static @Nullable Foothold after(
      @Nullable Foothold last, Measurement seen, BoxFilter whole, long now) {
    if (seen.head() || seen.cut().bottom()) {
      return null;
    }
    double slack = SLACK * whole.body();
    if (last == null || Math.abs(seen.bottom() - last.row) > slack) {
      return new Foothold(seen.bottom(), now, false);
    }
    boolean stands =
        now - last.since >= PLANTING_MILLIS
            && Math.abs(whole.bottom() - seen.bottom()) <= slack / 2;
    return new Foothold(last.row, last.since, last.planted || stands);
  }

  /** Where the feet are, if the head would put them at the given place. */
  Vector hold(Vector foot, double body) {
    return planted && foot.y() > row + SLACK * body ? new Vector(foot.x(), row) : foot;
  }
}
