package io.headcount.analytics;

import io.headcount.analytics.input.Detection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The counts of the last second, which give a crowd its occupancy. Heads are too alike and too
 * close to be tracked, and in a crowd the same person is outlined in one frame and a head in the
 * next. The median of the count is steady through both, and counts nobody twice.
 *
 * @param frames oldest first
 */
record RecentCounts(List<Frame> frames) {
  static final RecentCounts NONE = new RecentCounts(List.of());

  private static final long SPAN_MILLIS = 1000;
  private static final int MOST_FRAMES = 31;

  /** The instances in one place, and how many of them are heads. */
  record Count(int all, int heads) {
    static final Count NOBODY = new Count(0, 0);

    static Count of(List<Detection> people) {
      return new Count(people.size(), (int) people.stream().filter(one -> one.head()).count());
    }
  }

  /** One frame's counts by place, at a time on the steady clock. */
  record Frame(long clock, Map<String, Count> places) {}

  RecentCounts with(CameraClock timeline, Map<String, Count> places) {
    List<Frame> kept = new ArrayList<>(timeline.broken() ? List.of() : frames);
    kept.removeIf(frame -> timeline.clock() - frame.clock() >= SPAN_MILLIS);
    kept.add(new Frame(timeline.clock(), places));
    return new RecentCounts(
        List.copyOf(kept.subList(Math.max(0, kept.size() - MOST_FRAMES), kept.size())));
  }

  /** The tracked people alone, unless most of the recent frames show a head in the place. */
  int occupancy(String place, int tracked) {
    List<Count> counts =
        frames.stream().map(frame -> frame.places().getOrDefault(place, Count.NOBODY)).toList();
    if (2 * counts.stream().filter(count -> count.heads() > 0).count() <= counts.size()) {
      return tracked;
    }
    int[] sorted = counts.stream().mapToInt(Count::all).sorted().toArray();
    return Math.max(tracked, (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
  }
}
