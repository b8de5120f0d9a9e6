package io.headcount.ris.internal.inference;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;

/** The time that a model has spent in each stage, over all calls and threads. */
public final class StageTimes {
  /** The stages of segmenting a picture, in order. */
  public enum Stage {
    RESIZE,
    FCN,
    CROWD,
    SEEDS,
    RECURRENCE,
    CRF,
    MASKS
  }

  private final AtomicLongArray nanos = new AtomicLongArray(Stage.values().length);

  @SuppressWarnings("EnumOrdinal")
  public long nanos(Stage stage) {
    return nanos.get(stage.ordinal());
  }

  @SuppressWarnings("EnumOrdinal")
  <T> T timed(Stage stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    nanos.addAndGet(stage.ordinal(), System.nanoTime() - start);
    return result;
  }
}
