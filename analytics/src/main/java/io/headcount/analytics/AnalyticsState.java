package io.headcount.analytics;

import io.headcount.analytics.tracking.Tracks;
import io.headcount.events.Crossings;
import io.headcount.events.Dwell;
import java.util.Map;
import java.util.Objects;

/**
 * All that one camera's frames have left behind. Its maps are never changed once it is made.
 *
 * @param visitors by the serial of their track
 * @param totals by line, those that have been taken away included
 * @param crowding by place
 * @param occupancy of the last frame
 * @param dwell of the last frame, by zone
 */
public record AnalyticsState(
    CameraClock timeline,
    Tracks tracks,
    Map<Long, Visitor> visitors,
    Map<String, Crossings> totals,
    Map<String, OvercrowdingAlert> crowding,
    SummaryWindows windows,
    int occupancy,
    Map<String, Dwell> dwell,
    RecentCounts recent,
    DayTally day) {

  /** Savepoints of version 0.1.0 have no recent counts and no day. */
  public AnalyticsState {
    recent = Objects.requireNonNullElse(recent, RecentCounts.NONE);
    day = Objects.requireNonNullElse(day, DayTally.NONE);
  }

  public static final AnalyticsState EMPTY =
      new AnalyticsState(
          CameraClock.EMPTY,
          Tracks.NONE,
          Map.of(),
          Map.of(),
          Map.of(),
          SummaryWindows.NONE,
          0,
          Map.of(),
          RecentCounts.NONE,
          DayTally.NONE);

  AnalyticsState withoutWindows(DayTally sent) {
    return new AnalyticsState(
        timeline,
        tracks,
        visitors,
        totals,
        crowding,
        SummaryWindows.NONE,
        occupancy,
        dwell,
        recent,
        sent);
  }

  AnalyticsState withTotals(Map<String, Crossings> value, DayTally tally) {
    return new AnalyticsState(
        timeline, tracks, visitors, value, crowding, windows, occupancy, dwell, recent, tally);
  }

  /** What still holds after the camera's shapes have changed. */
  AnalyticsState with(Map<Long, Visitor> others, Map<String, OvercrowdingAlert> alerts) {
    return new AnalyticsState(
        timeline, tracks, others, totals, alerts, windows, occupancy, dwell, recent, day);
  }
}
