package io.headcount.ris.internal.nn;

import ai.djl.ndarray.NDArray;
import java.util.List;

/** A {@link Graph} bound to weights and an engine. Safe to call from several threads. */
@FunctionalInterface
public interface GraphRunner extends AutoCloseable {
  /** Maps are [batch, channels, rows, columns]; the outputs join the inputs' manager. */
  List<NDArray> run(List<NDArray> inputs);

  @Override
  default void close() {}
}
