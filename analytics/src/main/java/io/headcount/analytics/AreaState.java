package io.headcount.analytics;

import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that one area's doors have left behind.
 *
 * @param figures as they stand
 * @param lastFrames by camera, the time of its latest frame
 * @param published the figures that were last handed on
 * @param missed by camera, the recent milliseconds in which its doors were not watched
 */
public record AreaState(
    AreaEvent figures,
    Map<String, Instant> lastFrames,
    Set<String> offline,
    @Nullable OvercrowdingAlert crowding,
    @Nullable AreaEvent published,
    Map<String, Long> missed) {

  /** Savepoints of version 0.2.0 have no missed time. */
  public AreaState {
    missed = Objects.requireNonNullElse(missed, Map.of());
  }

  /** Before any report. */
  public static AreaState empty(String area, Instant time) {
    return new AreaState(
        new AreaEvent(area, time, 0, 0, 0, time, List.of(), false),
        Map.of(),
        Set.of(),
        null,
        null,
        Map.of());
  }

  /** Takes over figures that were published. */
  public AreaState goOnFrom(AreaEvent event) {
    return new AreaState(event, lastFrames, offline, crowding, event, missed);
  }

  /** Takes over a published alert, so that it will be cleared. */
  public AreaState goOnFrom(AlertEvent raised) {
    return crowding != null && crowding.raised()
        ? this
        : new AreaState(
            figures,
            lastFrames,
            offline,
            new OvercrowdingAlert(raised.since(), true, null),
            published,
            missed);
  }
}
