package io.headcount.events;

/**
 * How often a line was crossed in each direction. On a line drawn left to right, {@code in} is
 * downward; on one drawn downward, it is leftward.
 */
public record Crossings(long in, long out) {

  /** No crossing. */
  public static final Crossings NONE = new Crossings(0, 0);

  /** Returns the sum of both. */
  public Crossings plus(Crossings other) {
    return new Crossings(in + other.in, out + other.out);
  }
}
