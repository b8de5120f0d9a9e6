package io.headcount.flink.analytics;

import io.headcount.flink.log.LogEntry;
import io.headcount.flink.log.Logged;

/**
 * How far an operator has read the log. Times are those at which entries were written.
 *
 * @param listeningSince since when the ticks have come without a break. While the job was down,
 *     stopped or cut off from Kafka, no camera could be heard.
 * @param hasSite whether the log has given a site
 */
record LogProgress(long position, long time, long lastTick, long listeningSince, boolean hasSite) {
  static final LogProgress NONE = new LogProgress(Long.MIN_VALUE, 0, Long.MIN_VALUE, 0, false);

  private static final long BREAK_MILLIS = 5000;

  /** A log that has lost its end, as in a power cut, is read again from its start. */
  boolean hasPassed(Logged logged) {
    return logged.position() <= position && logged.time() <= time;
  }

  LogProgress after(Logged logged) {
    long now = logged.time();
    if (!logged.entry().equals(LogEntry.TICK)) {
      return new LogProgress(
          logged.position(),
          now,
          lastTick,
          listeningSince,
          hasSite || logged.entry().site() != null);
    }
    long since = now - BREAK_MILLIS > lastTick ? now : listeningSince;
    return new LogProgress(logged.position(), now, now, since, hasSite);
  }
}
