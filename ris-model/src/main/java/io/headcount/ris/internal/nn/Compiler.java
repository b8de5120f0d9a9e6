package io.headcount.ris.internal.nn;

import java.util.Map;

/** Makes runners for the feed-forward parts of a network. */
@FunctionalInterface
public interface Compiler {
  /**
   * PyTorch in floats, a call for each operation: the reference, and the way of training and GPUs.
   */
  Compiler EAGER = (graph, ops) -> inputs -> graph.apply(ops, inputs);

  GraphRunner compile(Graph graph, TorchOps ops);

  /** The range of each map if its runners work in 8 bits; otherwise empty. */
  default Map<String, Range> calibration() {
    return Map.of();
  }
}
