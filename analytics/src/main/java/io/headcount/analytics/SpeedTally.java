package io.headcount.analytics;

import org.jspecify.annotations.Nullable;

/** Walking speeds added up, in metres a second. */
record SpeedTally(long readings, double sum) {
  static final SpeedTally NONE = new SpeedTally(0, 0);

  SpeedTally plus(SpeedTally other) {
    return new SpeedTally(readings + other.readings, sum + other.sum);
  }

  @Nullable Double mean() {
    return readings == 0 ? null : Rates.hundredths(sum / readings);
  }
}
