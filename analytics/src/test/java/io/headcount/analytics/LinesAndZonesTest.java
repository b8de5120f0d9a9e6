package io.headcount.analytics;

import static io.headcount.analytics.Stage.DOOR;
import static io.headcount.analytics.Stage.LEFT_HALF;
import static io.headcount.analytics.Stage.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.events.Crossings;
import io.headcount.events.Dwell;
import io.headcount.events.SummaryEvent;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesAndZonesTest {

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 30})
  void leftwardIsInOnLineDrawnDownward(int fps) {
    Stage stage = new Stage(fps, DOOR).play(6, t -> List.of(at(700 - 70 * t, 300)));

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(1, 0));
  }

  @Test
  void downwardIsInOnLineDrawnRightwardEvenAtTheFramesEdge() {
    Stage stage =
        new Stage(10, "lines: [{id: exit, from: [0, 0.99], to: [1, 0.99]}]")
            .play(4, t -> List.of(at(500, Math.min(500, 380 + 40 * t))));

    assertThat(stage.last().lines()).containsEntry("exit", new Crossings(1, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 30})
  void jitterOnTheLineIsNoCrossing(int fps) {
    Random random = new Random(2);
    Stage stage =
        new Stage(fps, DOOR).play(30, t -> List.of(at(494 + 12 * random.nextDouble(), 300)));

    assertThat(stage.last().lines()).containsEntry("door", Crossings.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 30})
  void flickerOfOneFrameIsNoCrossing(int fps) {
    Stage stage = new Stage(fps, DOOR).play(4, t -> List.of(at(t == 2 ? 512 : 495, 300)));

    assertThat(stage.last().lines()).containsEntry("door", Crossings.NONE);
  }

  @Test
  void walkPastTheEndIsNoCrossingAndTheWayBackThroughIsOne() {
    Stage stage = new Stage(10, DOOR).play(4, t -> List.of(at(640 - 70 * t, 430)));
    assertThat(stage.last().lines()).containsEntry("door", Crossings.NONE);

    stage.play(2, t -> List.of(at(360, 430 - 50 * t))).play(4, t -> List.of(at(360 + 70 * t, 330)));
    assertThat(stage.last().lines()).containsEntry("door", new Crossings(0, 1));
  }

  @Test
  void ghostsOnEitherSideAreNoCrossing() {
    Stage stage = new Stage(10, DOOR);
    for (int i = 0; i < 10; i++) {
      stage.play(0.2, t -> List.of(at(490 + 200 * t, 300))).play(0.5, t -> List.of());
    }

    assertThat(stage.last().lines()).containsEntry("door", Crossings.NONE);
  }

  @Test
  void crossingWhileHiddenIsCounted() {
    Stage stage =
        new Stage(10, DOOR)
            .play(6, t -> Math.abs(t - 3) < 0.7 ? List.of() : List.of(at(290 + 70 * t, 300)));

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(0, 1));
  }

  @Property(tries = 40, seed = "6")
  void everyLapThroughTheDoorCountsOnceEachWay(
      @ForAll @IntRange(min = 3, max = 30) int fps,
      @ForAll @IntRange(min = 1, max = 4) int laps,
      @ForAll long seed) {
    Random random = new Random(seed);
    Stage stage =
        new Stage(fps, DOOR)
            .play(
                8 * laps,
                t ->
                    List.of(
                        at(500 + 90 * Math.cos(t * Math.PI / 4) + 2 * random.nextGaussian(), 300)));

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(laps, laps));
  }

  @Test
  void zoneHasCountDwellAndVisits() {
    Stage stage =
        new Stage(10, "zones: [{id: queue, " + LEFT_HALF + "}]")
            .play(3, t -> List.of(at(430, 500), at(800, 300)))
            .play(2.1, t -> List.of(at(430, 500), at(800, 300), at(100, 300)));

    assertThat(stage.last().zones()).containsEntry("queue", 2);
    assertThat(stage.last().dwell()).containsEntry("queue", new Dwell(2, 3.5, 5));
    assertThat(stage.masks.get(50).instances().get(0).dwell()).isEqualTo(Map.of("queue", 5.0));

    stage.play(3, t -> List.of(at(430 + 70 * t, 500), at(100, 300))).analytics.closeWindows();
    Dwell visits = stage.events(SummaryEvent.class).get(1).visits();
    assertThat(visits.people()).isEqualTo(1);
    assertThat(visits.maxSeconds()).isCloseTo(6.1, within(0.25));
  }

  @Test
  void swayingOverTheZonesEdgeDoesNotRestartTheStay() {
    Stage stage =
        new Stage(10, "zones: [{id: queue, " + LEFT_HALF + "}]")
            .play(10.1, t -> List.of(at(497 - 9 * Math.cos(t * Math.PI), 300)));

    assertThat(stage.last().dwell().get("queue").maxSeconds()).isEqualTo(10);
  }
}
