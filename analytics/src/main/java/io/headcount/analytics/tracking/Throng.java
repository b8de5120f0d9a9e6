package io.headcount.analytics.tracking;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures how tightly people stand, and finds the heads that are too close or too many to be told
 * from each other.
 */
final class Throng {
  /** More heads than this within a body length of one are a throng. */
  private static final int MOST_NEIGHBOURS = 25;

  /** Bounds a frame's cost. The tallest are followed. */
  private static final int MOST_FOLLOWED = 300;

  private Throng() {}

  /** For each sighting, whether it is such a head. */
  static boolean[] among(List<Measurement> sightings) {
    int[] heads =
        IntStream.range(0, sightings.size())
            .filter(i -> sightings.get(i).head())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -sightings.get(i).body()))
            .mapToInt(i -> i)
            .toArray();
    boolean[] inThrong = new boolean[sightings.size()];
    for (int rank = 0; rank < heads.length; rank++) {
      Measurement head = sightings.get(heads[rank]);
      inThrong[heads[rank]] =
          rank >= MOST_FOLLOWED
              || IntStream.of(heads).filter(i -> areNear(head, sightings.get(i))).count()
                  > MOST_NEIGHBOURS;
    }
    return inThrong;
  }

  /** The people within one and a half body lengths of a place. */
  static long around(Vector place, double body, List<Measurement> sightings) {

    return sightings.stream()
        .filter(other -> other.centre().minus(place).length() < 1.5 * body)
        .count();
  }

  private static boolean areNear(Measurement head, Measurement other) {
    return Math.abs(other.x() - head.x()) < head.body()
        && Math.abs(other.y() - head.y()) < head.body();
  }
}
