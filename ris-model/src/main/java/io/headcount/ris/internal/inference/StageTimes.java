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

  /** All the time that this thread has added to any stage. */
  private static final ThreadLocal<long[]> BOOKED = ThreadLocal.withInitial(() -> new long[1]);

  private final AtomicLongArray nanos = new AtomicLongArray(Stage.values().length);

  @SuppressWarnings("EnumOrdinal")
  public long nanos(Stage stage) {
    return nanos.get(stage.ordinal());
  }

  /** A stage that is timed within another is not counted for both. */
  @SuppressWarnings("EnumOrdinal")
  <T> T timed(Stage stage, Supplier<T> work) {
    long[] booked = BOOKED.get();
    long start = System.nanoTime() - booked[0];
    T result = work.get();
    long own = System.nanoTime() - booked[0] - start;
    booked[0] += own;
    nanos.addAndGet(stage.ordinal(), own);
    return result;
  }
}
