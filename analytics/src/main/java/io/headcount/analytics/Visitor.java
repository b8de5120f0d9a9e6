package io.headcount.analytics;

import io.headcount.site.Point;
import java.util.Map;

/**
 * One tracked person's dealings with the lines and zones.
 *
 * @param foot where the person was last seen
 * @param id the published one, or 0
 * @param passages by line
 * @param stays by zone
 */
record Visitor(
    Point foot,
    boolean confirmed,
    long id,
    Map<String, LineProgress> passages,
    Map<String, Stay> stays) {

  /** A move between two sightings, by a person of the given body length. */
  record Stride(Point from, Point to, double body, boolean confirmed, long time, long frame) {}

  /** When a person was first and last seen in a zone. */
  record Stay(long entered, long lastInside) {
    long millis() {
      return lastInside - entered;
    }
  }
}
