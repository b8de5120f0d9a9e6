package io.headcount.trainer.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private final Schedule paper = new PaperSchedule(1e-4);

  @Test
  void whileTheLossFallsThePaperChangesNothing() {
    Position position = Position.start(4);
    for (int step = 0; step < 2000; step++) {
      position = paper.after(position, Math.pow(0.999, step));
    }

    assertThat(position.curriculum().steps()).isEqualTo(2);
    assertThat(paper.rate(position, "decoder.score.bias")).isEqualTo(1e-4);
  }

  @Test
  void plateausGrowTheCurriculumThenCutTheRateThenThawTheBackbone() {
    List<String> stages = new ArrayList<>();
    Position position = Position.start(3);
    for (int step = 0; step < 1000; step++) {
      stages.add(
          String.format(
              Locale.ROOT,
              "%d %.0e %.0e",
              position.curriculum().steps(),
              paper.rate(position, "features.fc7.bias"),
              paper.rate(position, "backbone.fc7.bias")));
      position = paper.after(position, 1);
    }

    assertThat(stages.stream().distinct())
        .containsExactly("2 1e-04 0e+00", "3 1e-04 0e+00", "3 1e-05 0e+00", "3 1e-06 1e-06");
  }

  @Test
  void adamClipsEachElementAtFiveAndLeavesFrozenWeights() {
    try (NDManager scope = Torch.manager("test", DeviceChoice.CPU, 0)) {
      NDArray moving = Tensors.of(scope, new float[] {0, 0}, 2);
      NDArray frozen = Tensors.of(scope, new float[] {1, 1}, 2);
      Adam adam = new Adam(Map.of("moving", moving, "frozen", frozen), 0.999f, Map.of());
      float[][] gradients = {{100, -2}, {1, -2}};

      for (int step = 0; step < 2; step++) {
        NDArray slope = Tensors.of(scope, gradients[step], 2);
        adam.minimise(
            step,
            name -> name.equals("moving") ? 0.1 : 0,
            () -> moving.mul(frozen).mul(slope).sum());
      }

      double mean = (0.09 * 5 + 0.1 * 1) / (1 - 0.81);
      double variance = (0.000999 * 25 + 0.001 * 1) / (1 - 0.998001);
      assertThat(Tensors.floats(moving))
          .containsExactly(
              new float[] {(float) (-0.1 - 0.1 * mean / Math.sqrt(variance)), 0.2f}, within(1e-4f));
      assertThat(Tensors.floats(frozen)).containsExactly(1, 1);
    }
  }
}
