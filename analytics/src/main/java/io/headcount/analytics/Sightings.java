package io.headcount.analytics;

import io.headcount.site.Spot;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What the healthy cameras of a polygon have last seen.
 *
 * @param cameras by id
 * @param sums the people that they came to over the last second, oldest first
 */
record Sightings(Map<String, Sighting> cameras, List<Sum> sums) {
  static final Sightings NONE = new Sightings(Map.of(), List.of());

  /**
   * One camera's last frame.
   *
   * @param heard the area's time when it came, as the cameras' clocks need not agree
   * @param people all of them, as the camera may come to own more of the polygon
   * @param owned how many of them stand on its own spots
   */
  record Sighting(Instant time, long heard, List<Spot> people, int owned) {}

  record Sum(long time, int people) {}
}
