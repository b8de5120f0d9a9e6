package io.headcount.ris.internal.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;

/** Between probabilities and their logits. */
public final class Logits {
  private static final float MARGIN = 1e-6f;

  private Logits() {}

  public static float sigmoid(float logit) {
    return (float) (1 / (1 + Math.exp(-logit)));
  }

  /** Finite even at 0 and 1. */
  public static float of(float probability) {
    return (float) Math.log((probability + MARGIN) / (1 - probability + MARGIN));
  }

  /** Binary cross-entropy of each logit against its target, without overflow. */
  public static NDArray crossEntropy(NDArray logits, NDArray targets) {
    return Activation.softPlus(logits).sub(logits.mul(targets));
  }
}
