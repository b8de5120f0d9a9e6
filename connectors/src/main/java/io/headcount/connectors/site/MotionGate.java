package io.headcount.connectors.site;

import java.io.Serializable;
import java.time.Duration;

/**
 * When a frame may reuse the camera's last result.
 *
 * @param threshold the share of the picture that must change for the model to run
 * @param refresh the longest that a result is reused
 */
public record MotionGate(double threshold, Duration refresh) implements Serializable {

  /** What {@code motion: true} means. */
  public static final MotionGate DEFAULT = new MotionGate(0.001, Duration.ofSeconds(5));
}
