package io.headcount.ris.internal.decoder;

import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.Ops;
import java.util.ArrayList;
import java.util.List;

/**
 * One step on one window as a single graph: the encoder and the ConvLSTM stack.
 *
 * <p>It takes the window, the canvas at the same size, and each layer's h and c at half of it. It
 * gives the top layer's new h, the encoder's summary, and the change of every h and c.
 */
public record WindowStep(WindowEncoder encoder, List<ConvLstm> stack, int channels)
    implements Graph {
  int stateChannels() {
    return 2 * stack.size() * channels;
  }

  @Override
  public List<Input> inputs() {
    return List.of(
        encoder.inputs().get(0),
        new Input("canvas", 1, false),
        new Input("state", stateChannels(), false));
  }

  @Override
  public <T> List<T> apply(Ops<T> ops, List<T> inputs) {
    List<T> encoded = encoder.apply(ops, inputs);
    T carried = ops.resize(inputs.get(2), 2);
    List<T> before = ops.split(carried, 2 * stack.size());
    T hidden = ops.concat(encoded.get(0), inputs.get(1));
    List<T> outputs = new ArrayList<>();
    for (int layer = 0; layer < stack.size(); layer++) {
      List<T> after =
          stack.get(layer).step(ops, hidden, before.get(2 * layer), before.get(2 * layer + 1));
      outputs.add(ops.subtract(after.get(0), before.get(2 * layer)));
      outputs.add(ops.subtract(after.get(1), before.get(2 * layer + 1)));
      hidden = after.get(0);
    }
    outputs.addAll(0, List.of(hidden, encoded.get(1)));
    return outputs;
  }
}
