package io.headcount.ris.internal.nn;

import java.util.List;

/**
 * Operations on maps of shape [batch, channels, rows, columns].
 *
 * @param <T> a map: a tensor where the operations are run, a name where they are exported
 */
public interface Ops<T> {
  float LEAKY_SLOPE = 0.1f;

  T conv(Conv conv, T input);

  T leakyRelu(T input);

  T relu(T input);

  T sigmoid(T input);

  T tanh(T input);

  T add(T first, T second);

  T subtract(T first, T second);

  T multiply(T first, T second);

  /** Cuts a map into equal parts along its channels. */
  List<T> split(T input, int parts);

  /** Joins two maps along their channels. */
  T concat(T first, T second);

  /** Max-pools with a stride of 2 and a padding of {@code (size - 1) / 2}. */
  T maxPool(T input, int size);

  /** Resizes bilinearly with half-pixel centres, by a factor of 2 or 0.5. */
  T resize(T input, double factor);

  /** Marks a map that another graph takes, as its packed {@link Graph.Input} of this name. */
  default T handOver(String name, T map) {
    return map;
  }

  /** A convolution that stays in floats in an 8-bit graph. */
  default T exactConv(Conv conv, T input) {
    return conv(conv, input);
  }

  default T leakyConv(Conv conv, T input) {
    return leakyRelu(conv(conv, input));
  }
}
