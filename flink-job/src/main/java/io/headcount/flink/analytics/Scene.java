package io.headcount.flink.analytics;

import io.headcount.events.Crossings;
import io.headcount.events.Dwell;
import io.headcount.flink.analytics.tracking.Tracks;
import java.util.Map;
import java.util.Objects;

/**
 * All that one camera's frames have left behind. Its maps are never changed once it is made.
 *
 * @param visitors by the serial of their track
 * @param totals by line
 * @param crowding by place
 * @param occupancy of the last frame
 * @param dwell of the last frame, by zone
 */
record Scene(
    Timeline timeline,
    Tracks tracks,
    Map<Long, Visitor> visitors,
    Map<String, Crossings> totals,
    Map<String, Crowding> crowding,
    Windows windows,
    int occupancy,
    Map<String, Dwell> dwell,
    RecentCounts recent) {

  /** Savepoints of version 0.1.0 have no recent counts. */
  Scene {
    recent = Objects.requireNonNullElse(recent, RecentCounts.NONE);
  }

  static final Scene EMPTY =
      new Scene(
          Timeline.EMPTY,
          Tracks.NONE,
          Map.of(),
          Map.of(),
          Map.of(),
          Windows.NONE,
          0,
          Map.of(),
          RecentCounts.NONE);

  Scene withoutWindows() {
    return new Scene(
        timeline, tracks, visitors, totals, crowding, Windows.NONE, occupancy, dwell, recent);
  }
}
