package io.headcount.ris.internal.architecture;

import io.headcount.ris.internal.nn.Conv;
import java.util.ArrayList;
import java.util.List;

/** The shapes of the scorer's weights. Each layer is a convolution of one cell. */
public final class ScorerLayers {
  /** What the names of the layers start with. */
  public static final String PREFIX = "scorer.";

  /** The numbers that the scorer is told of a candidate. */
  public static final int FEATURES = 30;

  /** The cells on a side of a decoy's picture. */
  public static final int DECOY_SIDE = 8;

  /** A decoy's four edges come before its picture. */
  public static final int DECOY_EDGES = 4;

  private ScorerLayers() {}

  /** In the order in which they apply; a leaky ReLU follows all but the last. */
  public static List<Conv> perceptron(int width) {
    return List.of(
        new Conv(PREFIX + "first", FEATURES, width, 1, 1),
        new Conv(PREFIX + "second", width, width, 1, 1),
        new Conv(PREFIX + "output", width, 1, 1, 1));
  }

  /** A row of the kernel for each decoy, whose bias is what a perfect likeness adds to a logit. */
  public static Conv decoys(int count) {
    return new Conv(PREFIX + "decoys", DECOY_EDGES + DECOY_SIDE * DECOY_SIDE, count, 1, 1);
  }

  /** Those that a model has. */
  public static List<Conv> of(Architecture.Crowd crowd) {
    List<Conv> layers = new ArrayList<>();
    if (crowd.scorerWidth() > 0) {
      layers.addAll(perceptron(crowd.scorerWidth()));
    }
    if (crowd.decoys() > 0) {
      layers.add(decoys(crowd.decoys()));
    }
    return layers;
  }
}
