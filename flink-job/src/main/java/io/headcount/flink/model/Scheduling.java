package io.headcount.flink.model;

import java.io.Serializable;
import java.time.Duration;

/**
 * How frames wait for the model.
 *
 * @param batchSize the most frames in one call of the model; 0 chooses by device
 * @param batchWait the longest that a frame waits for a batch to fill
 * @param maxDelay a live frame is skipped once its camera has sent one that is this much newer
 */
public record Scheduling(int batchSize, Duration batchWait, Duration maxDelay)
    implements Serializable {

  /** Short waits, and a batch size that suits the device. */
  public static final Scheduling DEFAULTS =
      new Scheduling(0, Duration.ofMillis(10), Duration.ofSeconds(1));

  private static final int GPU_BATCH = 8;

  /** One frame already fills a core, while a GPU needs few, large calls. */
  int batchSizeOn(String device) {
    if (batchSize > 0) {
      return batchSize;
    }
    return device.startsWith("cpu") ? 1 : GPU_BATCH;
  }
}
