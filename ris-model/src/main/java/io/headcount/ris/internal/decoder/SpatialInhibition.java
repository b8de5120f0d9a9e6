package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.TorchOps;

/**
 * The paper's mask head: a 1x1 convolution, a log-softmax in which all cells compete, a learned
 * bias, and a sigmoid. The convolution's bias is the learned one: before the softmax it would
 * cancel out.
 */
public final class SpatialInhibition {
  private final Conv conv;
  private final float gain;

  /** The head's stages, each [batch, cells]. The mask is the sigmoid of {@code logits}. */
  public record Stages(NDArray convolution, NDArray logSoftmax, NDArray logits) {}

  SpatialInhibition(Layers layers, int channels, float gain) {
    this.gain = gain;
    conv = layers.conv("decoder.inhibition", channels, 1, 1);
  }

  public Conv conv() {
    return conv;
  }

  /** Takes a hidden state of [batch, channels, rows, columns]. */
  Stages apply(TorchOps ops, NDArray hidden) {
    NDArray convolution =
        Tensors.times(ops.convWithoutBias(conv, hidden).reshape(hidden.size(0), -1), gain);
    NDArray logSoftmax = convolution.logSoftmax(1);
    return new Stages(convolution, logSoftmax, logSoftmax.add(ops.weight(conv.biasName())));
  }
}
