package io.headcount.analytics.input;

import io.headcount.events.Impairment;
import io.headcount.events.MaskEvent;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The input of the analytics: the people in one frame of one camera.
 *
 * @param frame the frame's number
 * @param time when it was captured
 * @param suspected why it cannot be trusted
 * @param impaired the same once it has lasted
 */
public record DetectedFrame(
    String camera,
    long frame,
    Instant time,
    int width,
    int height,
    List<Detection> people,
    @Nullable Impairment suspected,
    @Nullable Impairment impaired) {

  public static DetectedFrame of(MaskEvent found) {
    return new DetectedFrame(
        found.camera(),
        found.frame(),
        found.time(),
        found.width(),
        found.height(),
        found.instances().stream().map(Detection::of).toList(),
        found.suspected(),
        found.impaired());
  }

  public boolean trusted() {
    return suspected == null && impaired == null;
  }
}
