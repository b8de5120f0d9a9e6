package io.headcount.flink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.ris.ModelOptions;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import org.apache.flink.api.common.externalresource.ExternalResourceInfo;
import org.junit.jupiter.api.Test;

class DeviceTest {
  private record Gpu(String index) implements ExternalResourceInfo {
    @Override
    public Optional<String> getProperty(String key) {
      return Optional.of(index).filter(value -> key.equals("index"));
    }

    @Override
    public Collection<String> getKeys() {
      return List.of("index");
    }
  }

  @Test
  void subtasksAreSpreadOverTheGpusThatFlinkGave() {
    Set<Gpu> gpus = Set.of(new Gpu("5"), new Gpu("2"));
    assertThat(IntStream.range(0, 3).map(subtask -> ModelSpec.gpuFor(subtask, gpus).orElseThrow()))
        .containsExactly(2, 5, 2);
    assertThat(ModelSpec.gpuFor(0, Set.of())).isEmpty();
  }

  @Test
  void aGpuGetsBatchesUnlessToldOtherwise() {
    assertThat(Scheduling.DEFAULTS.batchSizeOn("cpu")).isEqualTo(1);
    assertThat(Scheduling.DEFAULTS.batchSizeOn("gpu:1")).isEqualTo(8);
    assertThat(new Scheduling(3, Duration.ZERO, Duration.ZERO).batchSizeOn("gpu:1")).isEqualTo(3);
  }

  @Test
  void subtasksShareOneModelUntilTheLastLetsGo() {
    ModelSpec spec = new ModelSpec(null, ModelOptions.defaults(), 1);
    Executor workers;
    try (SharedModel first = spec.preload()) {
      workers = first.workers();
      try (SharedModel second = spec.preload()) {
        assertThat(second.workers()).isSameAs(workers);
      }
      assertThat(CompletableFuture.supplyAsync(() -> "ran", workers).join()).isEqualTo("ran");
    }
    assertThatThrownBy(() -> workers.execute(() -> {}))
        .isInstanceOf(RejectedExecutionException.class);
  }
}
