package io.headcount.analytics;

import static io.headcount.analytics.Stage.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.analytics.tracking.Tracker;
import io.headcount.events.CountEvent;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackingTest {
  private static final List<String> RED = List.of("#b02020", "#202020");
  private static final List<String> BLUE = List.of("#2040b0", "#909090");

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 10, 30})
  void idAndOccupancyOutlastShortOcclusion(int fps) {
    Stage stage =
        new Stage(fps, "")
            .play(6, t -> t >= 3 && t < 3.8 ? List.of() : List.of(at(200 + 80 * t, 300)));

    assertThat(stage.trackIds()).containsExactly(1L);
    assertThat(stage.counts).extracting(CountEvent::count).contains(0);
    assertThat(stage.counts.subList(fps, 6 * fps))
        .extracting(CountEvent::occupancy)
        .containsOnly(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 30})
  void peopleWhoMeetAndTurnBackAreToldApartByTheirClothes(int fps) {
    Stage stage =
        new Stage(fps, "")
            .play(
                7,
                t -> {
                  double apart = 70 * Math.max(0, Math.abs(t - 3.5) - 0.5);
                  Person red = at(500 - apart, 300).wearing(RED);
                  return apart < 15
                      ? List.of(red)
                      : List.of(at(500 + apart, 300).wearing(BLUE), red);
                });

    assertThat(stage.masks.get(7 * fps - 1).instances())
        .extracting(Person::track)
        .containsExactly(1L, 2L);
    assertThat(stage.counts.get(4 * fps))
        .extracting(CountEvent::count, CountEvent::occupancy)
        .containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 30})
  void crowdKeepsItsIdsThroughShakeAndMisses(int fps) {
    Random random = new Random(1);
    Stage stage =
        new Stage(fps, "")
            .play(
                8,
                t ->
                    IntStream.range(0, 12)
                        .filter(i -> t < 1 || random.nextDouble() > 0.1)
                        .mapToObj(
                            i ->
                                at(
                                    (i % 2 == 0 ? 100 + 70 * t : 700 - 70 * t)
                                        + i / 6 * 150
                                        + 3 * random.nextGaussian(),
                                    130 + i % 6 * 60 + 3 * random.nextGaussian()))
                        .toList());

    assertThat(stage.trackIds()).hasSize(12);
    assertThat(stage.counts).extracting(CountEvent::occupancy).containsOnly(12);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 30})
  void ghostGetsNeitherIdNorOccupancy(int fps) {
    Stage stage =
        new Stage(fps, "").play(3, t -> t >= 1 && t < 1.15 ? List.of(at(500, 300)) : List.of());

    assertThat(stage.trackIds()).isEmpty();
    assertThat(stage.counts).extracting(CountEvent::occupancy).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 30})
  void postThatIsTakenForSomeoneNowAndThenIsNotBridged(int fps) {
    Stage stage = new Stage(fps, "").play(1, t -> List.of()).play(0.5, t -> List.of(at(500, 300)));
    for (int i = 0; i < 10; i++) {
      stage.play(0.7, t -> List.of()).play(0.1, t -> List.of(at(500, 300)));
    }

    assertThat(stage.counts.subList(3 * fps, 9 * fps))
        .extracting(CountEvent::occupancy)
        .containsOnly(0);
  }

  @Test
  void personWhoWalksOutOfTheFrameIsGoneAtOnce() {
    Stage stage =
        new Stage(10, "").play(3, t -> List.of(at(750 + 80 * t, 300))).play(0.3, t -> List.of());

    assertThat(stage.last().occupancy()).isZero();
  }

  @Test
  void occupancyIsTheCountWhenFramesAreMinutesApart() {
    Stage stage = new Stage(1, "");
    for (int people : new int[] {3, 0, 5, 1}) {
      stage.skip(60).play(1, t -> crowd(people));
    }

    assertThat(stage.counts).extracting(CountEvent::occupancy).containsExactly(3, 0, 5, 1);
  }

  @Test
  void tracksAreBoundedAndEndWhenThePeopleAreGone() {
    Stage stage = new Stage(1, "").play(1, t -> crowd(Tracker.MAX_TRACKS + 1));
    assertThat(stage.analytics.state().visitors()).hasSize(Tracker.MAX_TRACKS);

    stage.play(6, t -> List.of());
    assertThat(stage.analytics.state().tracks().all()).isEmpty();
    assertThat(stage.analytics.state().visitors()).isEmpty();
  }

  @Test
  void ignoredPeopleAreInNeitherCountNorMasks() {
    Stage stage =
        new Stage(10, "ignore: [[[0, 0], [0.5, 0], [0.5, 1], [0, 1]]]")
            .play(1, t -> List.of(at(100, 300), at(800, 300)));

    assertThat(stage.last().count()).isEqualTo(1);
    assertThat(stage.masks).extracting(MaskEvent::instances).allMatch(list -> list.size() == 1);
  }

  static List<Person> crowd(int people) {
    return IntStream.range(0, people).mapToObj(i -> at(50 + i * 80 % 900, 300 + i / 12)).toList();
  }
}
