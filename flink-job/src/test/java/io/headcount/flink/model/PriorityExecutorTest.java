package io.headcount.flink.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PriorityExecutorTest {
  @Test
  void liveFramesComeFirstAndAFileStillGetsOneTurnInEight() {
    List<Runnable> threads = new ArrayList<>();
    PriorityExecutor workers = new PriorityExecutor(threads::add);
    StringBuilder order = new StringBuilder();
    IntStream.range(0, 4).forEach(i -> workers.execute(() -> order.append('f')));
    IntStream.range(0, 16).forEach(i -> workers.executeFirst(() -> order.append('L')));

    threads.forEach(Runnable::run);

    assertThat(order).hasToString("LLLLLLLfLLLLLLLfLLff");
  }
}
