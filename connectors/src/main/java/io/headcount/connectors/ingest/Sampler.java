package io.headcount.connectors.ingest;

import java.time.Duration;

/** Thins a stream to a frame rate, by taking the first frame of each equal slice of time. */
final class Sampler {
  private final double fps;
  private final double slackSeconds;
  private long lastSlice = -1;

  private Sampler(double fps, double slackSeconds) {
    this.fps = fps;
    this.slackSeconds = slackSeconds;
  }

  /** For a file's timestamps, which are exact but for rounding. */
  static Sampler exact(double fps) {
    return new Sampler(fps, 0.001);
  }

  /** For arrival times: a camera that already runs at this rate loses nothing to jitter. */
  static Sampler tolerant(double fps) {
    return new Sampler(fps, 0.5 / fps);
  }

  /** Whether a frame here would be taken. */
  boolean wants(Duration position) {
    return slice(position) > lastSlice;
  }

  boolean takes(Duration position) {
    boolean first = wants(position);
    lastSlice = Math.max(lastSlice, slice(position));
    return first;
  }

  private long slice(Duration position) {
    return (long) ((position.toNanos() / 1e9 + slackSeconds) * fps);
  }
}
