package io.headcount.trainer.schedule;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.nn.HostTensor;
import java.util.Map;

/** Sets the learning rates and moves the curriculum on. */
public interface Schedule {
  /** The learning rate of the weight with this name; zero freezes it. */
  double rate(Position position, String weight);

  /** The position after a step with this loss. */
  Position after(Position position, double loss);

  /** The decay of Adam's second moment. */
  float beta2();

  /** The optimiser that the rates are meant for. It goes on from any moments among those saved. */
  default Adam optimiser(Map<String, NDArray> weights, Map<String, HostTensor> saved) {
    return new Adam(weights, beta2(), saved);
  }

  /** A longer gradient is shortened to this. */
  default double mostGradientNorm() {
    return Double.POSITIVE_INFINITY;
  }
}
