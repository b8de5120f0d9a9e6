package io.headcount.ris.internal.seed;

import io.headcount.ris.internal.image.Rect;

/** A box that may hold an instance. */
public record Seed(Rect box, float score) {
  /** The box with the margin that the decoder sees around it. */
  public Rect window() {
    return box.grown(0.15f * box.width() + 1, 0.1f * box.height() + 1);
  }
}
