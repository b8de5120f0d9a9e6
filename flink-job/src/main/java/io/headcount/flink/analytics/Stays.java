package io.headcount.flink.analytics;

import io.headcount.events.Dwell;

/** A tally of stays in a zone. */
record Stays(int people, long totalMillis, long longestMillis) {
  static final Stays NONE = new Stays(0, 0, 0);

  static Stays one(long millis) {
    return new Stays(1, millis, millis);
  }

  static double seconds(double millis) {
    return Math.round(millis / 100) / 10.0;
  }

  Stays plus(Stays other) {
    return new Stays(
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
