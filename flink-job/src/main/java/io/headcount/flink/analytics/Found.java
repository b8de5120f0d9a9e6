package io.headcount.flink.analytics;

import io.headcount.events.CountEvent;
import io.headcount.events.MaskEvent;
import org.jspecify.annotations.Nullable;

/**
 * The model's result for one frame.
 *
 * @param repeated whether the frame's count was published before a restart
 * @param published on a camera's first new frame after a restart, its last count before that
 */
public record Found(MaskEvent masks, boolean repeated, @Nullable CountEvent published) {
  public static Found of(MaskEvent masks) {
    return new Found(masks, false, null);
  }
}
