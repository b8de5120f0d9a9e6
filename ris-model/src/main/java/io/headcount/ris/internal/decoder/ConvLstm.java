package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import io.headcount.ris.internal.nn.TorchOps;
import java.util.List;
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
    List<NDArray> next =
        update(
            ops,
            conv.apply(gates, joined),
            conv.apply(candidate, joined),
            previous == null ? null : previous.memory());
    return new State(next.get(0), next.get(1));
  }

  /** The same on any engine, from the previous h and c to the next, in that order. */
  <T> List<T> step(Ops<T> ops, T x, T hidden, T memory) {
    T joined = ops.concat(x, hidden);
    return update(ops, ops.conv(gates, joined), ops.conv(candidate, joined), memory);
  }

  private static <T> List<T> update(
      Ops<T> ops, T gateLogits, T candidateLogits, @Nullable T before) {
    List<T> opened = ops.split(ops.sigmoid(gateLogits), 3);
    T input = opened.get(0);
    T forget = opened.get(1);
    T output = opened.get(2);
    T added = ops.multiply(input, ops.tanh(candidateLogits));
    T memory = before == null ? added : ops.add(ops.multiply(forget, before), added);
    return List.of(ops.multiply(output, ops.tanh(memory)), memory);
  }
}
