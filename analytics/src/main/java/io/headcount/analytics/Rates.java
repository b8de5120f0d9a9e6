package io.headcount.analytics;

import io.headcount.events.Crossings;
import io.headcount.events.Dwell;
import io.headcount.events.Flow;
import io.headcount.site.Camera;
import io.headcount.site.Floor;
import io.headcount.site.Line;
import io.headcount.site.Zone;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** People per square metre and per minute, rounded as they are published. */
final class Rates {
  /** Over less time, a single crossing would read as a rush. */
  static final long LEAST_FLOW_MILLIS = 5000;

  private static final double MINUTE_MILLIS = 60_000;

  private Rates() {}

  /** Four decimals keep three figures of one person on a square of 100 square metres. */
  static double density(double people, double squareMetres) {
    return Math.round(1e4 * people / squareMetres) / 1e4;
  }

  /** By zone whose size is known. */
  static Map<String, Double> densities(Camera camera, Map<String, Dwell> occupancy) {
    Map<String, Double> densities = new LinkedHashMap<>();
    for (Zone zone : camera.zones()) {
      Dwell inside = occupancy.get(zone.id());
      if (inside != null && zone.squareMetres() != null) {
        densities.put(zone.id(), density(inside.people(), zone.squareMetres()));
      }
    }
    return densities;
  }

  /** Of each of the camera's lines, given the crossings in so many milliseconds. */
  static Map<String, Flow> flows(Camera camera, Map<String, Crossings> crossings, long millis) {
    Floor floor = camera.floor();
    double minutes = millis / MINUTE_MILLIS;
    Map<String, Flow> flows = new LinkedHashMap<>();
    for (Line line : camera.lines()) {
      Crossings seen = crossings.getOrDefault(line.id(), Crossings.NONE);
      OptionalDouble metres =
          floor == null ? OptionalDouble.empty() : floor.metresBetween(line.from(), line.to());
      double both = (seen.in() + seen.out()) / minutes;
      flows.put(
          line.id(),
          new Flow(
              hundredths(seen.in() / minutes),
              hundredths(seen.out() / minutes),
              metres.isPresent() ? hundredths(both / metres.getAsDouble()) : null));
    }
    return flows;
  }

  static double hundredths(double value) {
    return Math.round(100 * value) / 100.0;
  }
}
