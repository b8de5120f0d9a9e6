package io.headcount.ris.internal.crowd;

import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A map's cells, strongest first, as their strengths fall. A crowd has tens of thousands, most of
 * which are used up before their turn, so they are sorted once and only the few that have weakened
 * go through a queue.
 */
final class Peaks {
  static final int NONE = -1;

  private final IntToDoubleFunction strength;
  private final long[] sorted;
  private final PriorityQueue<Long> weakened = new PriorityQueue<>();
  private int passed;

  /** A cell's strength never grows, and is zero once the cell is used up. */
  Peaks(int cells, IntToDoubleFunction strength) {
    this.strength = strength;
    sorted =
        IntStream.range(0, cells).mapToLong(this::rank).filter(Peaks::isLeft).sorted().toArray();
  }

  /** Gives each cell at most once, and then {@link #NONE}. Of equals, the first cell leads. */
  int next() {
    while (passed < sorted.length || !weakened.isEmpty()) {
      boolean fromSorted =
          passed < sorted.length && (weakened.isEmpty() || sorted[passed] < weakened.element());
      long before = fromSorted ? sorted[passed++] : weakened.remove();
      int cell = (int) before;
      long now = rank(cell);
      if (now == before) {
        return cell;
      }
      if (isLeft(now)) {
        weakened.add(now);
      }
    }
    return NONE;
  }

  /** The strength's bits, negated so that the strongest sorts first, and then the cell. */
  private long rank(int cell) {
    long bits = Float.floatToIntBits((float) strength.applyAsDouble(cell));
    return (-bits << Integer.SIZE) | cell;
  }

  private static boolean isLeft(long rank) {
    return rank < 0;
  }
}
