package io.headcount.analytics;

import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Event;
import io.headcount.site.Area;
import io.headcount.site.CrowdLimit;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts the people inside one area from the reports of its doors. Not thread-safe. */
public final class AreaAnalytics {
  private static final Duration HEARTBEAT = Duration.ofMinutes(1);

  private final Area area;
  private final ZoneId zone;
  private final Consumer<? super Event> events;

  public AreaAnalytics(Area area, ZoneId zone, Consumer<? super Event> events) {
    this.area = area;
    this.zone = zone;
    this.events = events;
  }

  /** Takes in a report. The patience is the camera's silence after which its door was unwatched. */
  public AreaState after(AreaState state, DoorReport report, Duration patience) {
    Map<String, Instant> lastFrames = new HashMap<>(state.lastFrames());
    Set<String> offline = new HashSet<>(state.offline());
    AreaEvent old = state.figures();
    Instant time = report.time();
    boolean unwatched = time == null;
    if (time == null) {
      offline.add(report.camera());
    } else {
      offline.remove(report.camera());
      Instant last = lastFrames.put(report.camera(), time);
      old = state.lastFrames().isEmpty() ? startedAt(time, old) : reset(old, last, time);
      unwatched = last != null && later(last, old.since()).plus(patience).isBefore(time);
    }
    List<String> cameras = area.doors().stream().map(Area.Door::camera).distinct().toList();
    Crossings more = report.crossings();
    AreaEvent figures =
        new AreaEvent(
            area.id(),
            time == null ? old.time() : later(time, old.time()),
            (int) Math.max(0, old.inside() + more.in() - more.out()),
            old.in() + more.in(),
            old.out() + more.out(),
            old.since(),
            cameras.stream()
                .filter(id -> offline.contains(id) || !lastFrames.containsKey(id))
                .toList(),
            old.incomplete() || unwatched || cameras.stream().anyMatch(offline::contains));
    boolean news = !report.repeated() && isNews(figures, state.published());
    if (news) {
      events.accept(figures);
    }
    return new AreaState(
        figures,
        lastFrames,
        offline,
        crowding(state.crowding(), figures),
        news ? figures : state.published());
  }

  /** Clears the alert of an area that has left the site. */
  public static void retire(AreaState state, Instant now, Consumer<? super Event> events) {
    OvercrowdingAlert crowding = state.crowding();
    if (crowding != null && crowding.raised()) {
      events.accept(alert(crowding.cleared(), state.figures(), now, null));
    }
  }

  private static AreaEvent startedAt(Instant time, AreaEvent old) {
    return new AreaEvent(old.area(), time, 0, 0, 0, time, List.of(), old.incomplete());
  }

  /**
   * The first camera whose own frames pass the time of the reset empties the area. One that lags
   * behind does not empty it again.
   */
  private AreaEvent reset(AreaEvent old, @Nullable Instant last, Instant time) {
    LocalTime at = area.reset();
    if (at == null || last == null) {
      return old;
    }
    LocalDate day = LocalDate.ofInstant(time, zone);
    Instant today = day.atTime(at).atZone(zone).toInstant();
    Instant due =
        today.isAfter(time) ? day.minusDays(1).atTime(at).atZone(zone).toInstant() : today;
    return last.isBefore(due) && due.isAfter(old.since())
        ? new AreaEvent(old.area(), time, 0, 0, 0, due, List.of(), false)
        : old;
  }

  private @Nullable OvercrowdingAlert crowding(@Nullable OvercrowdingAlert known, AreaEvent now) {
    CrowdLimit limit = area.alert();
    OvercrowdingAlert last =
        Objects.requireNonNullElse(known, new OvercrowdingAlert(now.time(), false, null));
    OvercrowdingAlert next =
        limit == null
            ? last.cleared()
            : last.after(now.inside(), limit, now.time().toEpochMilli(), false);
    if (next.raised() != last.raised()) {
      events.accept(alert(next, now, now.time(), limit == null ? null : limit.above()));
    }
    return next.raised() || next.turningSince() != null ? next : null;
  }

  private static AlertEvent alert(
      OvercrowdingAlert state, AreaEvent figures, Instant time, @Nullable Integer limit) {
    return new AlertEvent(
        figures.area(),
        null,
        AlertEvent.Kind.OVERCROWDING,
        state.raised() ? AlertEvent.State.RAISED : AlertEvent.State.CLEARED,
        time,
        state.since(),
        figures.inside(),
        limit,
        null,
        figures.area());
  }

  private static boolean isNews(AreaEvent now, @Nullable AreaEvent last) {
    return last == null
        || !now.time().isBefore(last.time().plus(HEARTBEAT))
        || !List.of(now.in(), now.out(), now.since(), now.offline(), now.incomplete())
            .equals(
                List.of(last.in(), last.out(), last.since(), last.offline(), last.incomplete()));
  }

  private static Instant later(Instant a, Instant b) {
    return a.isAfter(b) ? a : b;
  }
}
