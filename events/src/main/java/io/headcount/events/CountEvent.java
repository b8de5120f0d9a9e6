package io.headcount.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one frame.
 *
 * @param camera the camera's id
 * @param frame the frame's number, from 0
 * @param time when the frame was captured
 * @param count the number of instances in the frame's mask event
 * @param occupancy the number of tracked people: steadier, as it bridges short occlusions
 * @param truncated whether the model reached a limit, so that people may be missing
 * @param model the id of the model
 * @param reused whether the scene was unchanged and this repeats an earlier frame's result
 * @param replayed whether the frame was seen before, and so changed no total, summary or alert
 * @param zones for each zone, how many of the frame's instances stand in it
 * @param dwell for each zone, the tracked people in it now and their stay so far
 * @param lines for each line, the running totals
 * @param today for each line, the crossings since local midnight
 * @param suspected why this frame's figures cannot be trusted, from the first such frame on
 * @param impaired the same once it has lasted
 * @param density for each zone whose size is known, its occupancy per square metre
 * @param speed the mean of those in view who walk, in metres a second; absent if nobody does, or
 *     the camera has no floor
 * @param zoneSpeed the same for each zone in which someone walks
 * @param flow for each line, the rate of the last minute's crossings
 */
public record CountEvent(
    String camera,
    long frame,
    Instant time,
    int count,
    int occupancy,
    boolean truncated,
    String model,
    @JsonInclude(Include.NON_DEFAULT) boolean reused,
    @JsonInclude(Include.NON_DEFAULT) boolean replayed,
    @JsonInclude(Include.NON_EMPTY) Map<String, Integer> zones,
    @JsonInclude(Include.NON_EMPTY) Map<String, Dwell> dwell,
    @JsonInclude(Include.NON_EMPTY) Map<String, Crossings> lines,
    @JsonInclude(Include.NON_EMPTY) Map<String, Crossings> today,
    @Nullable Impairment suspected,
    @Nullable Impairment impaired,
    @JsonInclude(Include.NON_EMPTY) Map<String, Double> density,
    @Nullable Double speed,
    @JsonInclude(Include.NON_EMPTY) Map<String, Double> zoneSpeed,
    @JsonInclude(Include.NON_EMPTY) Map<String, Flow> flow)
    implements Event {

  /** Creates an event with no density, speed or flow. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public CountEvent(
      String camera,
      long frame,
      Instant time,
      int count,
      int occupancy,
      boolean truncated,
      String model,
      boolean reused,
      boolean replayed,
      Map<String, Integer> zones,
      Map<String, Dwell> dwell,
      Map<String, Crossings> lines,
      Map<String, Crossings> today,
      @Nullable Impairment suspected,
      @Nullable Impairment impaired) {
    this(
        camera, frame, time, count, occupancy, truncated, model, reused, replayed, zones, dwell,
        lines, today, suspected, impaired, Map.of(), null, Map.of(), Map.of());
  }

  /** Creates an event that says nothing of today. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public CountEvent(
      String camera,
      long frame,
      Instant time,
      int count,
      int occupancy,
      boolean truncated,
      String model,
      boolean reused,
      boolean replayed,
      Map<String, Integer> zones,
      Map<String, Dwell> dwell,
      Map<String, Crossings> lines) {
    this(
        camera, frame, time, count, occupancy, truncated, model, reused, replayed, zones, dwell,
        lines, Map.of());
  }

  /** Creates the event of a frame that can be trusted. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public CountEvent(
      String camera,
      long frame,
      Instant time,
      int count,
      int occupancy,
      boolean truncated,
      String model,
      boolean reused,
      boolean replayed,
      Map<String, Integer> zones,
      Map<String, Dwell> dwell,
      Map<String, Crossings> lines,
      Map<String, Crossings> today) {
    this(
        camera, frame, time, count, occupancy, truncated, model, reused, replayed, zones, dwell,
        lines, today, null, null);
  }

  /** Copies the maps. */
  public CountEvent {
    zones = Maps.orderedCopy(zones);
    dwell = Maps.orderedCopy(dwell);
    lines = Maps.orderedCopy(lines);
    today = Maps.orderedCopy(today);
    density = Maps.orderedCopy(density);
    zoneSpeed = Maps.orderedCopy(zoneSpeed);
    flow = Maps.orderedCopy(flow);
  }

  /** Returns the figures of a frame taken alone, with no history, zones or lines. */
  public static CountEvent of(MaskEvent masks) {
    int count = masks.instances().size();
    return new CountEvent(
        masks.camera(),
        masks.frame(),
        masks.time(),
        count,
        count,
        masks.truncated(),
        masks.model(),
        masks.reused(),
        false,
        Map.of(),
        Map.of(),
        Map.of(),
        Map.of(),
        masks.suspected(),
        masks.impaired());
  }
}
