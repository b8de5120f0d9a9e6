package io.headcount.ris;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import org.jspecify.annotations.Nullable;

/**
 * One person, or whatever the model was trained on, with the model's confidence from 0 to 1.
 *
 * @param body null if the mask outlines the person. Otherwise the mask is a dot on their head, and
 *     this is where the rest of them would be if they stood upright; it may reach past the image.
 */
public record Instance(float score, Mask mask, @Nullable Box body) {
  /** An outlined instance. */
  public Instance(float score, Mask mask) {
    this(score, mask, null);
  }

  /** Whether this is someone in a crowd of whom only the head was found. */
  public boolean isHead() {
    return body != null;
  }
}
