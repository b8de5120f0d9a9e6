package io.headcount.analytics;

import io.headcount.events.Dwell;
import io.headcount.events.Flow;
import io.headcount.site.Camera;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One frame's figures per square metre, per second and per minute, as its count event has them. */
public record Measures(
    Map<String, Double> density,
    @Nullable Double speed,
    Map<String, Double> zoneSpeed,
    Map<String, Flow> flow) {

  static Measures of(
      Camera camera, Map<String, Dwell> zones, WalkingSpeeds speeds, RecentCrossings crossings) {
    return new Measures(
        Rates.densities(camera, zones),
        speeds.in(PlaceCount.WHOLE_VIEW).mean(),
        speeds.byZone(camera),
        crossings.flows(camera));
  }
}
