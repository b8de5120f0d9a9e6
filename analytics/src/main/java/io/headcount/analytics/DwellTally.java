package io.headcount.analytics;

import io.headcount.events.Dwell;

/** A tally of stays in a zone. */
record DwellTally(int people, long totalMillis, long longestMillis) {
  static final DwellTally NONE = new DwellTally(0, 0, 0);

  static DwellTally one(long millis) {
    return new DwellTally(1, millis, millis);
  }

  static double seconds(double millis) {
    return Math.round(millis / 100) / 10.0;
  }

  DwellTally plus(DwellTally other) {
    return new DwellTally(
        people + other.people,
        totalMillis + other.totalMillis,
        Math.max(longestMillis, other.longestMillis));
  }

  Dwell toDwell() {
    return toDwell(people);
  }

  /** For a zone that also holds people who are not tracked, and whose stays are not known. */
  Dwell toDwell(int occupancy) {
    double mean = people == 0 ? 0 : (double) totalMillis / people;
    return new Dwell(occupancy, seconds(mean), seconds((double) longestMillis));
  }
}
