package io.headcount.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One camera or one zone over a window of the camera's own time.
 *
 * @param camera the camera's id
 * @param zone the zone's id; absent in the summary of the whole camera
 * @param start the window's first instant
 * @param end the first instant after the window
 * @param frames the number of frames summarised
 * @param observed the share of the window in which all its figures were observed, from 0 to 1
 * @param count the raw count over those frames
 * @param occupancy the tracked occupancy over those frames
 * @param lines for the whole camera, each line's crossings within the window
 * @param visits for a zone, the stays that ended within the window
 * @param countObserved the share for count and occupancy alone, where frames came too seldom for
 *     the crossings and so it is more than {@code observed}
 * @param density for a zone whose size is known, its occupancy per square metre
 * @param speed the mean of those who walked there, in metres a second; absent if nobody did, or the
 *     camera has no floor
 * @param flow for the whole camera, the rate of each line's crossings
 */
public record SummaryEvent(
    String camera,
    @Nullable String zone,
    Instant start,
    Instant end,
    long frames,
    double observed,
    Spread count,
    Spread occupancy,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Crossings> lines,
    @Nullable Dwell visits,
    @Nullable Double countObserved,
    @Nullable Density density,
    @Nullable Double speed,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Flow> flow)
    implements Event {

  /** Creates a summary with no density, speed or flow. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public SummaryEvent(
      String camera,
      @Nullable String zone,
      Instant start,
      Instant end,
      long frames,
      double observed,
      Spread count,
      Spread occupancy,
      Map<String, Crossings> lines,
      @Nullable Dwell visits,
      @Nullable Double countObserved) {
    this(
        camera,
        zone,
        start,
        end,
        frames,
        observed,
        count,
        occupancy,
        lines,
        visits,
        countObserved,
        null,
        null,
        Map.of());
  }

  /** Creates a summary whose figures were all observed for as long. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public SummaryEvent(
      String camera,
      @Nullable String zone,
      Instant start,
      Instant end,
      long frames,
      double observed,
      Spread count,
      Spread occupancy,
      Map<String, Crossings> lines,
      @Nullable Dwell visits) {
    this(camera, zone, start, end, frames, observed, count, occupancy, lines, visits, null);
  }

  /** Copies the maps. */
  public SummaryEvent {
    lines = Maps.orderedCopy(lines);
    flow = Maps.orderedCopy(flow);
  }

  /** The least, mean and greatest number of people. */
  public record Spread(int min, double mean, int max) {}

  /** The least, mean and greatest number of people per square metre. */
  public record Density(double min, double mean, double max) {}
}
