package io.headcount.analytics;

import static io.headcount.analytics.Stage.DOOR;
import static io.headcount.analytics.Stage.LEFT_HALF;
import static io.headcount.analytics.Stage.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.headcount.events.AlertEvent;
import io.headcount.events.CrossingEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Flow;
import io.headcount.events.Person;
import io.headcount.events.SummaryEvent;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Density, speed, flow and single crossings. The floor has 50 pixels to a metre. */
class MeasuresTest {
  private static final String FLOOR =
      "floor: [{at: [0, 0], metres: [0, 0]}, {at: [1, 0], metres: [20, 0]},"
          + " {at: [1, 1], metres: [20, 10]}, {at: [0, 1], metres: [0, 10]}], ";
  private static final String LEFT = "zones: [{id: left, " + LEFT_HALF + "}]";

  private static List<Person> standing(int people) {
    return IntStream.range(0, people).mapToObj(i -> at(50 + 70 * i, 450)).toList();
  }

  /** Over the door and back every ten seconds. */
  private static List<Person> pacing(double time) {
    return List.of(at(500 + 150 * Math.cos(time * Math.PI / 5), 300));
  }

  @Test
  void aZoneHasItsDensityInCountsAndSummariesButOnlyOnAFloor() {
    Stage stage = new Stage(5, FLOOR + LEFT).play(11, time -> standing(4));

    assertThat(stage.last().density()).isEqualTo(Map.of("left", 0.04));
    assertThat(stage.last().speed()).isNull();
    assertThat(stage.events(SummaryEvent.class))
        .extracting(SummaryEvent::zone, SummaryEvent::density)
        .containsExactlyInAnyOrder(
            tuple(null, null), tuple("left", new SummaryEvent.Density(0.04, 0.04, 0.04)));
    assertThat(new Stage(5, LEFT).play(2, MeasuresTest::pacing).counts)
        .allMatch(it -> it.density().isEmpty() && it.speed() == null);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 25})
  void speedIsThatOfThoseWhoWalkAtAnyFrameRate(int fps) {
    Stage stage =
        new Stage(fps, FLOOR + LEFT)
            .play(6, t -> List.of(at(50 + 50 * t, 200), at(990 - 75 * t, 300), at(200, 450)));
    stage.analytics.closeWindows();

    assertThat(stage.last().speed()).isCloseTo(1.25, within(0.05));
    assertThat(stage.last().zoneSpeed().get("left")).isCloseTo(1, within(0.05));
    assertThat(stage.events(SummaryEvent.class))
        .allSatisfy(
            it -> assertThat(it.speed()).isCloseTo(it.zone() == null ? 1.25 : 1, within(0.1)));
  }

  @Test
  void aDensityAlertIsRaisedAndClearedByItsOwnLevels() {
    String zone = "zones: [{id: left, %s, alert: {aboveDensity: 0.04, clearAt: 0.025, for: 1s}}]";
    Stage stage = new Stage(5, FLOOR + zone.formatted(LEFT_HALF));

    stage.play(4, time -> standing(4)).play(4, time -> standing(5)).play(6, time -> standing(3));
    assertThat(stage.events(AlertEvent.class)).hasSize(1);
    stage.play(6, time -> standing(2));

    assertThat(stage.events(AlertEvent.class))
        .extracting(
            AlertEvent::state, AlertEvent::density, AlertEvent::densityLimit, AlertEvent::limit)
        .containsExactly(
            tuple(AlertEvent.State.RAISED, 0.05, 0.04, 4),
            tuple(AlertEvent.State.CLEARED, 0.02, 0.04, 4));
  }

  @Test
  void flowIsOfTheLastMinuteAndOfEachMetreOfTheLine() {
    Stage stage = new Stage(5, FLOOR + DOOR).play(70, MeasuresTest::pacing);
    Flow sixEachWayOverSixMetres = new Flow(6, 6, 2.0);

    assertThat(stage.counts.get(10).flow()).isEmpty();
    assertThat(stage.last().flow()).containsEntry("door", sixEachWayOverSixMetres);
    assertThat(stage.events(SummaryEvent.class).get(3).flow())
        .containsEntry("door", sixEachWayOverSixMetres);
    assertThat(stage.play(62, time -> List.of()).last().flow())
        .containsEntry("door", new Flow(0, 0, 0.0));
  }

  @Test
  void timeThatWasNotObservedDoesNotThinTheFlow() {
    Stage stage = new Stage(5, DOOR).play(10, MeasuresTest::pacing).skip(30);

    Flow flow = stage.play(10, MeasuresTest::pacing).last().flow().get("door");

    assertThat(flow.inPerMinute()).isCloseTo(6, within(0.2));
    assertThat(flow.perMinutePerMetre()).isNull();
    assertThat(
            new Stage(5, DOOR)
                .play(9, MeasuresTest::pacing)
                .skip(90)
                .play(1, t -> List.of())
                .last()
                .flow())
        .isEmpty();
  }

  @Test
  void aLineThatStartsAtZeroBesideALostTotalIsPointedOut() {
    AnalyticsState state = new Stage(5, DOOR).play(5, MeasuresTest::pacing).analytics.state();

    assertThat(FreshLines.warning(Stage.site(DOOR).camera("hall"), state)).isEmpty();
    assertThat(FreshLines.warning(Stage.site(DOOR.replace("door", "gate")).camera("hall"), state))
        .hasValueSatisfying(it -> assertThat(it).contains("Line gate", "of door", "formerly"));
  }

  @Property(tries = 10, seed = "1")
  void crossingsAddUpToTheTotalsAndComeAgainWithTheSameIds(@ForAll long seed) {
    double[] phases = new Random(seed).doubles(4, 0, 10).toArray();
    phases[1] = phases[0];
    Stage stage =
        new Stage(5, DOOR)
            .play(
                20,
                time ->
                    IntStream.range(0, 4)
                        .mapToObj(
                            i ->
                                at(
                                    500 + 150 * Math.cos((time + phases[i]) * Math.PI / 5),
                                    130 + 80 * i))
                        .toList());
    List<CrossingEvent> crossings = stage.events(CrossingEvent.class);
    long in = crossings.stream().filter(it -> it.direction() == CrossingEvent.Direction.IN).count();

    assertThat(stage.last().lines())
        .containsEntry("door", new Crossings(in, crossings.size() - in));
    assertThat(crossings)
        .extracting(CrossingEvent::id)
        .hasSizeGreaterThan(8)
        .doesNotHaveDuplicates();
    assertThat(crossings)
        .allMatch(it -> stage.counts.get((int) it.frame()).time().equals(it.time()));

    Stage again = new Stage(5, DOOR);
    stage.masks.forEach(again::send);
    stage.masks.forEach(again::send);
    assertThat(again.events(CrossingEvent.class)).isEqualTo(crossings);
  }
}
