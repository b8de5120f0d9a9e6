package io.headcount.analytics;

import org.jspecify.annotations.Nullable;

/**
 * One person's progress over one line.
 *
 * @param settledIn whether the person last stood clearly on the line's in side
 * @param through whether the person's path last changed sides between the line's ends
 * @param changedAt when it did
 * @param frame the number of the frame at which it did; earlier savepoints have none
 * @param advance how far they have lately walked towards the other side, in body lengths
 * @param line tells the line's place from an earlier one; 0 in the savepoints of 0.1.0
 */
record LineProgress(
    boolean settledIn,
    boolean through,
    long changedAt,
    @Nullable Long frame,
    double advance,
    int line) {
  /** How far beyond the line a person must get, in body lengths: about half a shoe. */
  private static final double CLEARANCE = 0.08;

  /** Less will do where optical flow tells a walk from a box that shakes. */
  private static final double CLEARANCE_WITH_FLOW = 0.05;

  /** How long they must stay there, which no flicker of one frame does. */
  private static final long SETTLING_MILLIS = 150;

  /** How far they must have walked that way. An estimate that jumps over the line has not. */
  private static final double LEAST_ADVANCE = 0.1;

  /** No more of the way to the line is remembered, so that a step back undoes it. */
  private static final double MOST_ADVANCE = 0.5;

  static LineProgress startingAt(CountingLine gate, Visitor.Stride stride) {
    return new LineProgress(
        gate.depth(stride.from()) > 0, false, stride.time(), stride.frame(), 0, gate.place());
  }

  /** Progress over a line says nothing of the same line once it is moved or flipped. */
  boolean isOver(CountingLine gate) {
    return line == 0 || line == gate.place();
  }

  /** Takes in a move, which may change sides. */
  LineProgress after(CountingLine gate, Visitor.Stride stride) {
    double onward = (settledIn ? -1 : 1) * gate.inward(stride.walked()) / stride.body();
    double beyond = Math.max(0, (settledIn ? -1 : 1) * gate.depth(stride.to()) / stride.body());
    double walked = Math.max(0, Math.min(beyond + MOST_ADVANCE, advance + onward));
    return (gate.depth(stride.from()) > 0) == (gate.depth(stride.to()) > 0)
        ? new LineProgress(settledIn, through, changedAt, frame, walked, gate.place())
        : new LineProgress(
            settledIn,
            gate.between(stride.from(), stride.to()),
            stride.time(),
            stride.frame(),
            walked,
            gate.place());
  }

  /** Whether the person stands clearly on their side. */
  boolean settles(CountingLine gate, Visitor.Stride stride) {
    double usual = stride.measured() ? CLEARANCE_WITH_FLOW : CLEARANCE;
    // A line close to the frame's edge may leave less room than the usual clearance.
    double clearance = Math.min(usual * stride.body(), gate.roomBeyond(stride.to()));
    return Math.abs(gate.depth(stride.to())) >= clearance
        && stride.time() - changedAt >= SETTLING_MILLIS;
  }

  /** Whether the path has come through the line to this side. */
  boolean leadsTo(boolean in) {
    return through && in != settledIn;
  }

  /** Whether the person has walked towards the other side at all. */
  boolean isUnderWay() {
    return advance >= LEAST_ADVANCE;
  }

  /**
   * Whether their walk is most of what took them so far past the line. If not, they began there.
   */
  boolean accountsFor(double bodyLengths) {
    return advance >= bodyLengths / 2;
  }

  LineProgress settled(boolean in) {
    return new LineProgress(in, false, changedAt, frame, in == settledIn ? advance : 0, line);
  }
}
