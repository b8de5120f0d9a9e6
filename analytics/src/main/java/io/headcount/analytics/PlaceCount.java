package io.headcount.analytics;

import io.headcount.site.CrowdLimit;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one place in one frame.
 *
 * @param place a zone's id, or {@link #WHOLE_VIEW}
 * @param ended the stays that ended with this frame
 */
record PlaceCount(
    String place,
    int count,
    int occupancy,
    DwellTally ended,
    SpeedTally walking,
    @Nullable CrowdLimit limit) {
  /** No zone can have this id. */
  static final String WHOLE_VIEW = "";

  static @Nullable String zoneOf(String place) {
    return place.equals(WHOLE_VIEW) ? null : place;
  }
}
