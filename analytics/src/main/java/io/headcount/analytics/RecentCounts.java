package io.headcount.analytics;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.analytics.input.Detection;
import io.headcount.site.Camera;
import io.headcount.site.Point;
import io.headcount.site.Zone;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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

  /** By place, how many of the frame's people stand in it. */
  static Map<String, Count> countIn(Camera camera, DetectedFrame frame, List<Point> feet) {
    Map<String, Count> places = new LinkedHashMap<>();
    for (Zone zone : camera.zones()) {
      places.put(
          zone.id(),
          Count.of(
              IntStream.range(0, feet.size())
                  .filter(i -> zone.polygon().contains(feet.get(i)))
                  .mapToObj(frame.people()::get)
                  .toList()));
    }
    places.put(PlaceCount.WHOLE_VIEW, Count.of(frame.people()));
    return places;
  }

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
