package io.headcount.analytics;

import io.headcount.events.AreaEvent;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that one area's doors have left behind.
 *
 * @param figures as they stand
 * @param lastFrames by camera, the time of its latest frame
 * @param published the figures that were last handed on
 */
public record AreaState(
    AreaEvent figures,
    Map<String, Instant> lastFrames,
    Set<String> offline,
    @Nullable OvercrowdingAlert crowding,
    @Nullable AreaEvent published) {

  /** Before any report. */
  public static AreaState empty(String area, Instant time) {
    return new AreaState(
        new AreaEvent(area, time, 0, 0, 0, time, List.of(), false), Map.of(), Set.of(), null, null);
  }
}
