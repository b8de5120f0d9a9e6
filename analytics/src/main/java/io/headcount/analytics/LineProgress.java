package io.headcount.analytics;

/**
 * One person's progress over one line.
 *
 * @param settledIn whether the person last stood clearly on the line's in side
 * @param through whether the person's path last changed sides between the line's ends
 * @param changedAt when it did
 */
record LineProgress(boolean settledIn, boolean through, long changedAt) {
  /** How far beyond the line a person must get, in body lengths: about half a shoe. */
  private static final double CLEARANCE = 0.08;

  /** How long they must stay there, which no flicker of one frame does. */
  private static final long SETTLING_MILLIS = 150;

  static LineProgress startingAt(CountingLine gate, Visitor.Stride stride) {
    return new LineProgress(gate.depth(stride.from()) > 0, false, stride.time());
  }

  LineProgress after(CountingLine gate, Visitor.Stride stride) {
    double depth = gate.depth(stride.to());
    boolean in = depth > 0;
    if (in != (gate.depth(stride.from()) > 0)) {
      return new LineProgress(settledIn, gate.between(stride.from(), stride.to()), stride.time());
    }
    // A line close to the frame's edge may leave less room than the usual clearance.
    double clearance = Math.min(CLEARANCE * stride.body(), gate.roomBeyond(stride.to()));
    boolean settles =
        stride.confirmed()
            && Math.abs(depth) >= clearance
            && stride.time() - changedAt >= SETTLING_MILLIS;
    return settles ? new LineProgress(in, false, changedAt) : this;
  }

  /** Whether the step to {@code next} completes a crossing. */
  boolean crossedBy(LineProgress next) {
    return through && next.settledIn != settledIn;
  }
}
