package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.TorchOps;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One convolutional LSTM layer (eq. 1). */
public final class ConvLstm {
  private final Conv gates;
  private final Conv candidate;

  /** The hidden state h and the memory c, each [batch, channels, rows, columns]. */
  public record State(NDArray hidden, NDArray memory) {}

  /** Convolving the input joined with h is the sum of the paper's two convolutions. */
  ConvLstm(Layers layers, String name, int inputs, int channels, int size) {
    gates = layers.conv(name + ".gates", inputs + channels, 3 * channels, size);
    candidate = layers.conv(name + ".candidate", inputs + channels, channels, size);
  }

  /** The input, forget and output gates, in that order along its channels. */
  public Conv gates() {
    return gates;
  }

  /**
   * Takes x of [batch, inputs, rows, columns] and the previous state. With none, h and c are zero,
   * and their terms are left out.
   */
  State step(TorchOps ops, NDArray x, @Nullable State previous) {
    NDArray joined = previous == null ? x : ops.concat(x, previous.hidden());
    BiFunction<Conv, NDArray, NDArray> conv =
        previous == null ? ops::convOfFirstChannels : ops::conv;
    NDList opened = Activation.sigmoid(conv.apply(gates, joined)).split(3, 1);
    NDArray input = opened.get(0);
    NDArray forget = opened.get(1);
    NDArray output = opened.get(2);
    NDArray added = input.mul(conv.apply(candidate, joined).tanh());
    NDArray memory = previous == null ? added : forget.mul(previous.memory()).add(added);
    return new State(output.mul(memory.tanh()), memory);
  }
}
