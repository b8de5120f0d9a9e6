package io.headcount.analytics;

import org.jspecify.annotations.Nullable;

/**
 * One person's progress over one line.
 *
 * @param settledIn whether the person last stood clearly on the line's in side
 * @param through whether the person's path last changed sides between the line's ends
 * @param changedAt when it did
 * @param line tells the line's place from an earlier one; 0 in the savepoints of 0.1.0
 * @param decisive whether it did so in a real step, and not by a tremor of the box
 * @param frame the number of the frame at which it did; earlier savepoints have none
 */
record LineProgress(
    boolean settledIn,
    boolean through,
    long changedAt,
    boolean decisive,
    int line,
    @Nullable Long frame) {
  /** How far beyond the line a person must get, in body lengths: about half a shoe. */
  private static final double CLEARANCE = 0.08;

  /** How long they must stay there, which no flicker of one frame does. */
  private static final long SETTLING_MILLIS = 150;

  static LineProgress startingAt(CountingLine gate, Visitor.Stride stride) {
    return new LineProgress(
        gate.depth(stride.from()) > 0, false, stride.time(), false, gate.place(), stride.frame());
  }

  /** Progress over a line says nothing of the same line once it is moved or flipped. */
  boolean isOver(CountingLine gate) {
    return line == 0 || line == gate.place();
  }

  /** Takes in a move, which may change sides. */
  LineProgress after(CountingLine gate, Visitor.Stride stride) {
    double from = gate.depth(stride.from());
    double to = gate.depth(stride.to());
    return (from > 0) == (to > 0)
        ? this
        : new LineProgress(
            settledIn,
            gate.between(stride.from(), stride.to()),
            stride.time(),
            Math.abs(to - from) >= CLEARANCE * stride.body(),
            gate.place(),
            stride.frame());
  }

  /** Whether the person stands clearly on their side. */
  boolean settles(CountingLine gate, Visitor.Stride stride) {
    // A line close to the frame's edge may leave less room than the usual clearance.
    double clearance = Math.min(CLEARANCE * stride.body(), gate.roomBeyond(stride.to()));
    return stride.confirmed()
        && Math.abs(gate.depth(stride.to())) >= clearance
        && stride.time() - changedAt >= SETTLING_MILLIS;
  }

  /** Whether settling on this side completes a crossing. */
  boolean crossesTo(boolean in) {
    return through && in != settledIn;
  }

  LineProgress settled(boolean in) {
    return new LineProgress(in, false, changedAt, false, line, frame);
  }
}
