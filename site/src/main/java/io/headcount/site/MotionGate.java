package io.headcount.site;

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
  public static final MotionGate DEFAULT =
      new MotionGate(
          Double.parseDouble(SiteSchema.defaultOf("motion", "threshold").text()),
          SiteSchema.defaultOf("motion", "refresh").duration(0));
}
