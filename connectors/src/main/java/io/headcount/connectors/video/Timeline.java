package io.headcount.connectors.video;

import java.time.Duration;

/** Turns a stream's timestamps, which may be missing, repeated or reset, into rising positions. */
final class Timeline {
  /** FFmpeg's {@code AV_NOPTS_VALUE}. */
  static final long UNKNOWN = Long.MIN_VALUE;

  // Kafka's timestamps are in milliseconds, and two frames must not share one.
  private static final double SHORTEST_STEP = 0.001;

  private final double secondsPerTick;
  private final double usualStep;
  private long lastTimestamp = UNKNOWN;
  private double seconds = -1;

  Timeline(double secondsPerTick, double frameRate) {
    this.secondsPerTick = secondsPerTick;
    this.usualStep = 1 / frameRate;
  }

  void advance(long timestamp) {
    boolean usable = lastTimestamp != UNKNOWN && timestamp > lastTimestamp;
    double step = usable ? (timestamp - lastTimestamp) * secondsPerTick : usualStep;
    seconds = seconds < 0 ? 0 : seconds + Math.max(step, SHORTEST_STEP);
    lastTimestamp = timestamp;
  }

  Duration position() {
    return Duration.ofNanos(Math.round(seconds * 1e6) * 1000);
  }
}
