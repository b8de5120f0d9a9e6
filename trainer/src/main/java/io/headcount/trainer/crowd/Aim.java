package io.headcount.trainer.crowd;

import io.headcount.ris.Overhead;
import org.jspecify.annotations.Nullable;

/**
 * Whether the crowd branch is to learn any camera, or only the one that its images come from.
 *
 * @param overhead null unless that camera looks down
 */
public record Aim(boolean oneCamera, @Nullable Overhead overhead) {
  public static final Aim ANY_CAMERA = new Aim(false, null);
}
