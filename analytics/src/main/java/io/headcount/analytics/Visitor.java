package io.headcount.analytics;

import io.headcount.site.Point;
import java.util.Map;

/**
 * One tracked person's dealings with the lines and zones.
 *
 * @param foot where the person's path ends so far
 * @param body their length, in frame heights; 0 in the savepoints up to 0.2.0
 * @param id the published one, or 0
 * @param passages by line
 * @param stays by zone
 */
record Visitor(
    Point foot,
    double body,
    boolean confirmed,
    long id,
    Map<String, LineProgress> passages,
    Map<String, Stay> stays) {

  /** A leg of the path, by a person of the given body length. */
  record Stride(
      Point from, Point to, Point walked, boolean measured, double body, long time, long frame) {}

  /** When a person was first and last seen in a zone. */
  record Stay(long entered, long lastInside) {
    long millis() {
      return lastInside - entered;
    }
  }
}
