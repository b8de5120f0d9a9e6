package io.headcount.ris.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ai.djl.engine.EngineException;
import io.headcount.common.StoppedException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeviceBudgetTest {
  private static final List<Integer> FRAMES = IntStream.range(0, 8).boxed().toList();

  private final DeviceBudget budget = new DeviceBudget(DeviceBudget.CALLS_AT_ONCE);
  private final List<Integer> asked = new ArrayList<>();

  private List<Integer> runWithRoomFor(int most) {
    return budget.run(
        FRAMES,
        batch -> {
          asked.add(batch.size());
          if (batch.size() > most) {
            throw new EngineException("CUDA out of memory. Tried to allocate 1.30 GiB.");
          }
          return batch;
        });
  }

  @Test
  void afterRunningOutOfMemoryNoFrameIsLostAndBatchesStaySmaller() {
    assertThat(runWithRoomFor(3)).isEqualTo(FRAMES);
    assertThat(runWithRoomFor(8)).isEqualTo(FRAMES);

    assertThat(asked).containsExactly(8, 4, 2, 2, 2, 2, 2, 2, 2, 2);
  }

  @Test
  void noRoomForOneFrameEndsInASentence() {
    assertThatThrownBy(() -> runWithRoomFor(0))
        .isInstanceOf(StoppedException.class)
        .hasMessageContaining("too little free memory");
  }

  @Test
  void onlySoManyCallsAreOnTheDeviceAtOnce() {
    AtomicInteger inside = new AtomicInteger();
    Semaphore leave = new Semaphore(0);
    Runnable call =
        () ->
            budget.run(
                List.of(1),
                batch -> {
                  inside.incrementAndGet();
                  leave.acquireUninterruptibly();
                  return batch;
                });
    List<Thread> callers = Stream.generate(() -> new Thread(call)).limit(6).toList();
    callers.forEach(Thread::start);

    await().until(() -> callers.stream().allMatch(one -> one.getState() == Thread.State.WAITING));
    assertThat(inside).hasValue(DeviceBudget.CALLS_AT_ONCE);
    leave.release(callers.size());
    await().until(() -> inside.get() == callers.size());
  }
}
