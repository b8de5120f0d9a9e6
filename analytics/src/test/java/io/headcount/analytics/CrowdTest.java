package io.headcount.analytics;

import static io.headcount.analytics.Stage.at;
import static io.headcount.analytics.Stage.headAt;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.events.AlertEvent;
import io.headcount.events.Bbox;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Person;
import io.headcount.events.Rle;
import io.headcount.events.SummaryEvent;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrowdTest {
  private static final String LOWER_HALF = "polygon: [[0, 0.5], [1, 0.5], [1, 1], [0, 1]]";

  @Test
  void occupancyZonesAlertsAndSummariesCoverEveryone() {
    Stage stage =
        new Stage(5, "zones: [{id: floor, " + LOWER_HALF + ", alert: {above: 4000, for: 1s}}]")
            .play(
                3,
                t ->
                    IntStream.range(0, 5000)
                        .mapToObj(i -> headAt(i / 5.0, i < 4500 ? 400 : 200))
                        .toList());
    stage.analytics.closeWindows();

    assertThat(stage.counts).extracting(CountEvent::occupancy).containsOnly(5000);
    assertThat(stage.last().zones()).containsEntry("floor", 4500);
    assertThat(stage.last().dwell().get("floor").people()).isEqualTo(4500);
    assertThat(stage.events(AlertEvent.class))
        .extracting(AlertEvent::occupancy)
        .containsExactly(4500);
    assertThat(stage.events(SummaryEvent.class))
        .extracting(summary -> summary.occupancy().max())
        .containsExactly(5000, 4500);
  }

  @Test
  void aHeadIsWhereItsFeetWouldBe() {
    Stage stage =
        new Stage(
                5,
                "zones: [{id: floor, "
                    + LOWER_HALF
                    + "}], ignore: [[[0, 0.5], [0.2, 0.5], [0.2, 1], [0, 1]]]")
            .play(
                1,
                t ->
                    List.of(
                        headAt(500, 260), headAt(600, 240), headAt(700, 570), headAt(100, 260)));

    assertThat(stage.last().count()).isEqualTo(3);
    assertThat(stage.last().zones()).containsEntry("floor", 2);
  }

  @Test
  void headsMillingAboutOnALineCrossNothingWhileAWalkerDoes() {
    Random random = new Random(1);
    Stage stage =
        new Stage(5, Stage.DOOR)
            .play(
                6,
                t ->
                    Stream.concat(
                            Stream.generate(
                                    () ->
                                        headAt(
                                            500 + 30 * random.nextGaussian(),
                                            300 + 30 * random.nextGaussian()))
                                .limit(300),
                            Stream.of(at(300 + 70 * t, 300)))
                        .toList());

    Crossings door = stage.last().lines().get("door");
    assertThat(door.in() + door.out()).isEqualTo(1);
    assertThat(stage.trackIds()).containsExactly(1L);
    assertThat(stage.masks.get(29).instances().get(300).track()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 30})
  void peopleWhoFlickerBetweenOutlineAndHeadCountOnce(int fps) {
    Random random = new Random(2);
    Stage stage =
        new Stage(fps, "")
            .play(
                6,
                t ->
                    IntStream.range(0, 20)
                        .mapToObj(
                            i ->
                                random.nextBoolean()
                                    ? at(30 + 48 * i, 300)
                                    : headAt(30 + 48 * i, 300))
                        .toList());

    assertThat(stage.counts).extracting(CountEvent::occupancy).containsOnly(20);
  }

  @Test
  void aHeadThatShowsForOneFrameChangesNoOccupancy() {
    Stage stage =
        new Stage(5, "")
            .play(1, t -> List.of())
            .play(0.2, t -> List.of(headAt(500, 300)))
            .play(1, t -> List.of());

    assertThat(stage.counts).extracting(CountEvent::occupancy).containsOnly(0);
  }

  @Test
  void aThousandOutlinesKeepTheirIds() {
    Stage stage =
        new Stage(5, "")
            .play(
                2,
                t ->
                    IntStream.range(0, 1000)
                        .mapToObj(i -> small(15 + i % 50 * 19 + 5 * t, 4 + i / 50 * 24))
                        .toList());

    assertThat(stage.trackIds()).hasSize(1000);
    assertThat(stage.last().occupancy()).isEqualTo(1000);
  }

  private static Person small(double x, int y) {
    Bbox box = new Bbox((int) x, y, 8, 20);
    return Person.of(0.9, box, new Rle(500, 1000, box.toString()));
  }
}
