package io.headcount.analytics;

import io.headcount.events.Crossings;
import io.headcount.events.Flow;
import io.headcount.site.Camera;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The crossings of the last minute, which give the lines their flow.
 *
 * @param seconds oldest first
 */
record RecentCrossings(List<Second> seconds) {
  static final RecentCrossings NONE = new RecentCrossings(List.of());

  private static final int SPAN_SECONDS = 60;

  /**
   * One second of the steady clock.
   *
   * @param observed the milliseconds for which the lines were followed
   * @param lines only those that were crossed
   */
  record Second(long number, long observed, Map<String, Crossings> lines) {}

  /** Adds the frame that the timeline has just taken in. */
  RecentCrossings with(CameraClock timeline, Map<String, Crossings> crossings) {
    if (crossings.isEmpty()) {
      return NONE;
    }
    long now = timeline.clock() / 1000;
    boolean followed = !timeline.broken() && CameraClock.follows(timeline.gap());
    long observed = followed ? Math.max(0, timeline.observed()) : 0;
    Map<String, Crossings> crossed = new HashMap<>(crossings);
    crossed.values().removeIf(Crossings.NONE::equals);
    List<Second> kept = new ArrayList<>();
    for (Second second : seconds) {
      if (second.number() == now) {
        observed += second.observed();
        crossed = ByLine.sum(second.lines(), crossed);
      } else if (now - second.number() < SPAN_SECONDS) {
        kept.add(second);
      }
    }
    kept.add(new Second(now, observed, crossed));
    return new RecentCrossings(kept);
  }

  /** By line; nothing until the lines have been followed for long enough. */
  Map<String, Flow> flows(Camera camera) {
    long observed = seconds.stream().mapToLong(Second::observed).sum();
    if (observed < Rates.LEAST_FLOW_MILLIS) {
      return Map.of();
    }
    Map<String, Crossings> all = new HashMap<>();
    seconds.forEach(one -> one.lines().forEach((id, more) -> all.merge(id, more, Crossings::plus)));
    return Rates.flows(camera, all, observed);
  }

  RecentCrossings renamed(UnaryOperator<String> name) {
    return new RecentCrossings(
        seconds.stream()
            .map(one -> new Second(one.number(), one.observed(), ByLine.renamed(one.lines(), name)))
            .toList());
  }
}
