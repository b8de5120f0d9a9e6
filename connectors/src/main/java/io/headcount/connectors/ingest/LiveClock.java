package io.headcount.connectors.ingest;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Gives a live camera's frames their capture times: close to the wall clock, and always rising. */
final class LiveClock {
  private static final Duration MAX_LATE = Duration.ofSeconds(1);

  private long lastMillis;
  private @Nullable Instant origin;

  /** Returns the time of a frame that was captured just now. */
  Instant now() {
    return rising(Instant.now());
  }

  /** Starts a new stream, whose positions begin again. */
  void restart() {
    origin = null;
  }

  /**
   * Waits until a frame that came early is due, and returns its time.
   *
   * @param maxWait a longer wait means that the stream's clock has jumped
   */
  Instant pace(Duration position, Duration maxWait) throws InterruptedException {
    Instant now = Instant.now();
    Instant due = origin == null ? now : origin.plus(position);
    if (due.isBefore(now.minus(MAX_LATE)) || due.isAfter(now.plus(maxWait))) {
      due = now;
    }
    origin = due.minus(position);
    Thread.sleep(Math.max(0, Duration.between(now, due).toMillis()));
    return rising(due);
  }

  private Instant rising(Instant time) {
    lastMillis = Math.max(lastMillis + 1, time.toEpochMilli());
    return Instant.ofEpochMilli(lastMillis);
  }
}
