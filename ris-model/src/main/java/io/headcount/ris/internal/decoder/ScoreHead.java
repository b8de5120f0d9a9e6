package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.pooling.Pool;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.TorchOps;
import java.util.ArrayList;
import java.util.List;

/** The paper's confidence: a max-pool of the hidden state and a linear layer. */
public final class ScoreHead {
  private final Conv linear;

  /** The linear layer takes {@code evidence} numbers from the attention after the pooled state. */
  ScoreHead(Layers layers, int channels, int evidence) {
    linear = layers.conv("decoder.score", channels + evidence, 1, 1);
  }

  public Conv linear() {
    return linear;
  }

  /** From [batch, channels, rows, columns] and any [batch, n] of evidence to logits of [batch]. */
  NDArray apply(TorchOps ops, NDArray hidden, List<NDArray> evidence) {
    long batch = hidden.size(0);
    List<NDArray> inputs = new ArrayList<>();
    inputs.add(Pool.globalMaxPool2d(hidden).reshape(batch, -1));
    inputs.addAll(evidence);
    return ops.conv(linear, Tensors.concat(inputs, 1).reshape(batch, -1, 1, 1)).reshape(batch);
  }
}
