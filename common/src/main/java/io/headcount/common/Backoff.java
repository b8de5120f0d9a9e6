package io.headcount.common;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The waits between attempts to reach a camera or a receiver: doubling, capped, and spread at
 * random.
 */
public final class Backoff {
  private static final Duration FIRST = Duration.ofMillis(500);
  private static final Duration LONGEST = Duration.ofSeconds(30);

  private long millis = FIRST.toMillis();

  /** Returns the wait after an attempt. One that held for long starts the series again. */
  public Duration after(Duration attemptWorkedFor) {
    if (attemptWorkedFor.compareTo(LONGEST) > 0) {
      millis = FIRST.toMillis();
    }
    // Cameras that lost power together should not all come knocking together.
    long wait = ThreadLocalRandom.current().nextLong(millis / 2, millis + 1);
    millis = Math.min(2 * millis, LONGEST.toMillis());
    return Duration.ofMillis(wait);
  }
}
