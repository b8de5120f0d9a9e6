package io.headcount.site;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A region with its own count, dwell time and, optionally, alert.
 *
 * @param squareMetres the floor in it on which people are counted, as its camera works it out;
 *     absent with no floor, or if it runs to the horizon
 */
public record Zone(
    String id, Polygon polygon, @Nullable CrowdLimit alert, @Nullable Double squareMetres)
    implements Serializable {

  public Zone(String id, Polygon polygon, @Nullable CrowdLimit alert) {
    this(id, polygon, alert, null);
  }

  Zone measuredIn(@Nullable FloorView view) {
    Double size = view == null ? null : view.squareMetresIn(polygon);
    return new Zone(id, polygon, alert == null ? null : alert.over(size == null ? 0 : size), size);
  }
}
