package io.headcount.dashboard;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pairs two ascending lists of times: as many pairs as can be within a tolerance, and of those the
 * closest, so that the one left over in a group is the one who was really missed.
 */
final class Pairing {
  /** An index into each list. */
  record Pair(int first, int second) {}

  /** The best pairs so far, last one first. */
  private static final class Chain {
    private static final Chain EMPTY = new Chain(null, null, 0, 0);

    private final @Nullable Pair last;
    private final @Nullable Chain rest;
    private final int length;
    private final long apart;

    Chain(@Nullable Pair last, @Nullable Chain rest, int length, long apart) {
      this.last = last;
      this.rest = rest;
      this.length = length;
      this.apart = apart;
    }

    Chain orBetter(Chain other) {
      return other.length > length || (other.length == length && other.apart < apart)
          ? other
          : this;
    }
  }

  private Pairing() {}

  /** Two best pairs never need to cross, so this is an alignment of two sequences. */
  static List<Pair> of(long[] first, long[] second, long tolerance) {
    // best[j] is for the first list so far, and the second's first j.
    Chain[] best = new Chain[second.length + 1];
    Arrays.fill(best, Chain.EMPTY);
    for (int i = 0; i < first.length; i++) {
      Chain diagonal = best[0];
      for (int j = 0; j < second.length; j++) {
        long apart = Math.abs(first[i] - second[j]);
        Chain chosen = best[j + 1].orBetter(best[j]);
        if (apart <= tolerance) {
          chosen =
              chosen.orBetter(
                  new Chain(new Pair(i, j), diagonal, diagonal.length + 1, diagonal.apart + apart));
        }
        diagonal = best[j + 1];
        best[j + 1] = chosen;
      }
    }
    Deque<Pair> pairs = new ArrayDeque<>();
    for (Chain link = best[second.length]; link != null && link.last != null; link = link.rest) {
      pairs.addFirst(link.last);
    }
    return List.copyOf(pairs);
  }
}
