package io.headcount.dashboard;

import io.headcount.events.Bbox;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.site.Camera;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Remembers where people were a moment ago, so that one whom the model loses stays blurred. */
final class RecentSights {
  private static final int FRAMES = 30;
  private static final Duration TIME = Duration.ofSeconds(2);

  /** The latest masks, and the boxes of everyone seen in or just before that frame. */
  record Sight(Camera camera, MaskEvent masks, List<Bbox> recentBoxes) {}

  private record Boxes(Instant time, List<Bbox> all) {}

  private final Deque<Boxes> newestFirst = new ArrayDeque<>();
  private @Nullable MaskEvent latest;

  void add(MaskEvent masks) {
    latest = masks;
    List<Bbox> boxes =
        Stream.concat(masks.instances().stream(), masks.fixtures().stream())
            .map(Person::standing)
            .toList();
    newestFirst.addFirst(new Boxes(masks.time(), boxes));
    if (newestFirst.size() > FRAMES) {
      newestFirst.removeLast();
    }
  }

  @Nullable Sight latest(Camera camera) {
    if (latest == null) {
      return null;
    }
    Instant since = latest.time().minus(TIME);
    List<Bbox> boxes =
        newestFirst.stream()
            .filter(old -> old.time().isAfter(since))
            .flatMap(old -> old.all().stream())
            .toList();
    return new Sight(camera, latest, boxes);
  }
}
