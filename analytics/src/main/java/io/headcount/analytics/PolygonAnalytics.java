package io.headcount.analytics;

import io.headcount.analytics.Sightings.Sighting;
import io.headcount.analytics.Sightings.Sum;
import io.headcount.events.AreaEvent;
import io.headcount.events.Event;
import io.headcount.site.Area;
import io.headcount.site.Camera;
import io.headcount.site.CrowdLimit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Counts the people who stand in an area's polygon, from all of its cameras. Not thread-safe. */
public final class PolygonAnalytics {
  private static final long STEADYING_MILLIS = 1000;
  private static final int MOST_SUMS = 255;
  private static final double FRAMES_AWAITED = 2.5;

  private final Area area;
  private final Coverage coverage;
  private final Consumer<? super Event> events;

  public PolygonAnalytics(Area area, Coverage coverage, Consumer<? super Event> events) {
    this.area = area;
    this.coverage = coverage;
    this.events = events;
  }

  public AreaState after(AreaState state, AreaReport report) {
    AreaEvent old = state.figures();
    Map<String, Sighting> cameras = sightingsAfter(state.sightings().cameras(), report);
    Set<String> healthy = cameras.keySet();
    Set<String> impaired = new HashSet<>(old.impaired());
    impaired.remove(report.camera());
    if (report.sight() != AreaReport.Sight.CLEAR) {
      impaired.add(report.camera());
    }
    Instant now = latest(cameras).orElse(Objects.requireNonNullElse(report.time(), old.time()));
    boolean sameCameras = healthy.equals(state.sightings().cameras().keySet());
    List<Sum> sums = with(sameCameras ? state.sightings().sums() : List.of(), now, cameras);
    int inside = median(sums);
    double seen = coverage.seenBy(healthy);
    double unseen = coverage.unseenBy(healthy);
    AreaEvent figures =
        new AreaEvent(
            area.id(),
            now,
            inside,
            0,
            0,
            old.unseen() == null ? now : old.since(),
            area.cameras().stream()
                .filter(id -> !healthy.contains(id) && !impaired.contains(id))
                .toList(),
            unseen > 0,
            area.cameras().stream().filter(impaired::contains).toList(),
            seen > 0 ? Rates.density(inside, seen) : null,
            unseen);
    // A corner that no camera ever sees must not hold an alert for ever.
    boolean blind = unseen > coverage.unseenBy(Set.copyOf(area.cameras()));
    CrowdLimit limit = area.alert() == null ? null : area.alert().over(seen);
    return AreaNews.publish(
        state.seeing(figures, new Sightings(cameras, sums)), limit, blind, events);
  }

  private Map<String, Sighting> sightingsAfter(Map<String, Sighting> before, AreaReport report) {
    Map<String, Sighting> cameras = new HashMap<>(before);
    cameras.keySet().retainAll(area.cameras());
    cameras.remove(report.camera());
    Instant time = report.time();
    if (time != null && report.sight() == AreaReport.Sight.CLEAR) {
      long now = latest(cameras).filter(time::isBefore).orElse(time).toEpochMilli();
      cameras.entrySet().removeIf(it -> now - it.getValue().heard() > patienceWith(it.getKey()));
      cameras.put(report.camera(), new Sighting(time, now, report.people(), 0));
    }
    Set<String> healthy = Set.copyOf(cameras.keySet());
    boolean sharedAnew = !healthy.equals(before.keySet());
    cameras.replaceAll(
        (id, last) ->
            sharedAnew || id.equals(report.camera())
                ? new Sighting(
                    last.time(),
                    last.heard(),
                    last.people(),
                    coverage.owned(id, last.people(), healthy))
                : last);
    return cameras;
  }

  /** The area's time is the latest of its cameras' own. */
  private static Optional<Instant> latest(Map<String, Sighting> cameras) {
    return cameras.values().stream().map(Sighting::time).max(Comparator.naturalOrder());
  }

  /** A file that has ended is never reported offline, yet its last people must not stay. */
  private double patienceWith(String id) {
    Camera camera = coverage.camera(id);
    return Math.max(
        (double) camera.offlineAfter().toMillis(), FRAMES_AWAITED * 1000 / camera.liveFps());
  }

  private static List<Sum> with(List<Sum> before, Instant now, Map<String, Sighting> cameras) {
    long time = now.toEpochMilli();
    List<Sum> sums =
        new ArrayList<>(before.subList(Math.max(0, before.size() + 1 - MOST_SUMS), before.size()));
    sums.removeIf(sum -> Math.abs(time - sum.time()) >= STEADYING_MILLIS);
    sums.add(new Sum(time, cameras.values().stream().mapToInt(Sighting::owned).sum()));
    return sums;
  }

  /** Someone who steps from one camera's part to another's is in both, or neither, for a moment. */
  private static int median(List<Sum> sums) {
    return sums.stream().mapToInt(Sum::people).sorted().toArray()[sums.size() / 2];
  }
}
