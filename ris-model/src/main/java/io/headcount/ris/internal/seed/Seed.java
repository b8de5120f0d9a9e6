package io.headcount.ris.internal.seed;

import io.headcount.ris.internal.image.Rect;
import org.jspecify.annotations.Nullable;

/**
 * A box that may hold an instance.
 *
 * @param head where an adapted model of format version 1 saw this person's head, which also settles
 *     the score
 */
public record Seed(Rect box, float score, @Nullable Rect head) {
  public Seed(Rect box, float score) {
    this(box, score, null);
  }

  /** The box with the margin that the decoder sees around it. */
  public Rect window() {
    return box.grown(0.15f * box.width() + 1, 0.1f * box.height() + 1);
  }
}
