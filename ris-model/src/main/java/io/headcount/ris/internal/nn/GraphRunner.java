package io.headcount.ris.internal.nn;

import ai.djl.ndarray.NDArray;
import java.nio.FloatBuffer;
import java.util.List;

/** A {@link Graph} bound to weights and an engine. Safe to call from several threads. */
@FunctionalInterface
public interface GraphRunner extends AutoCloseable {
  /** Maps are [batch, channels, rows, columns]; the outputs join the inputs' manager. */
  List<NDArray> run(List<NDArray> inputs);

  /** Prepares many runs by one thread, which writes new values into the same inputs for each. */
  default Loop loop(List<NDArray> inputs) {
    return () -> run(inputs).stream().map(Tensors::memory).toList();
  }

  @Override
  default void close() {}

  /** A graph that is tied to its inputs' memory. */
  @FunctionalInterface
  interface Loop extends AutoCloseable {
    /** The outputs, with their channels last. The next run may overwrite them. */
    List<FloatBuffer> run();

    @Override
    default void close() {}
  }
}
