package io.headcount.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.events.Crossings;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlowCamerasTest {
  private static final String NEAR_THE_EXIT = "lines: [{id: exit, from: [0.93, 0], to: [0.93, 1]}]";

  @Property(tries = 200, seed = "1")
  void whoeverIsSeenOnBothSidesIsCountedOnce(
      @ForAll @IntRange(min = 1, max = 5) int fps,
      @ForAll @IntRange(min = 600, max = 700) int start) {
    DoubleUnaryOperator x = seconds -> start + 90 * seconds;
    Stage stage =
        new Stage(fps, NEAR_THE_EXIT)
            .play(
                10,
                t ->
                    x.applyAsDouble(t) < 980
                        ? List.of(Stage.at(x.applyAsDouble(t), 300))
                        : List.of());

    double last =
        stage.masks.stream()
            .flatMap(frame -> frame.instances().stream())
            .mapToDouble(person -> person.bbox().footX())
            .max()
            .orElseThrow();
    // Whoever is last seen a frame's walk from the border is taken to have walked on.
    int least = last > 931 ? 1 : 0;
    assertThat(stage.last().lines().get("exit")).isIn(new Crossings(0, least), new Crossings(0, 1));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "5, 0"})
  void aCameraWithLinesIsWarnedOfOnceIfItIsTooSlow(int fps, int warnings) {
    PaceWatch pace = new PaceWatch(Stage.site(Stage.DOOR).camera("hall"));

    assertThat(
            IntStream.range(0, 100)
                .mapToObj(frame -> pace.after(Stage.START.plusMillis(1000L * frame / fps)))
                .flatMap(Optional::stream))
        .hasSize(warnings);
  }
}
