package io.headcount.analytics;

import static io.headcount.analytics.Stage.DOOR;
import static io.headcount.analytics.Stage.LEFT_HALF;
import static io.headcount.analytics.Stage.START;
import static io.headcount.analytics.Stage.at;
import static io.headcount.analytics.Stage.frame;
import static io.headcount.analytics.TrackingTest.crowd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headcount.events.AlertEvent;
import io.headcount.events.AlertEvent.State;
import io.headcount.events.Crossings;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.events.SummaryEvent.Spread;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummariesAndAlertsTest {

  @Test
  void windowSummarisesCameraAndZone() {
    Stage stage =
        new Stage(10, DOOR + ", zones: [{id: queue, " + LEFT_HALF + "}]")
            .play(5, t -> List.of(at(675 - 70 * t, 300)))
            .play(5.1, t -> List.of());

    List<SummaryEvent> summaries = stage.events(SummaryEvent.class);
    assertThat(summaries)
        .extracting(SummaryEvent::zone, SummaryEvent::frames, SummaryEvent::count)
        .containsExactly(
            tuple(null, 100L, new Spread(0, 0.5, 1)), tuple("queue", 100L, new Spread(0, 0.24, 1)));
    assertThat(summaries.get(0))
        .extracting(SummaryEvent::start, SummaryEvent::end, SummaryEvent::observed)
        .containsExactly(START, START.plusSeconds(10), 1.0);
    assertThat(summaries.get(0).lines()).containsEntry("door", new Crossings(1, 0));
  }

  @Test
  void outageIsTimeNotObservedAndNeverZeroPeople() {
    Stage stage = new Stage(10, "").play(2, t -> crowd(2)).skip(4).play(4.1, t -> crowd(2));

    assertThat(stage.events(SummaryEvent.class))
        .extracting(SummaryEvent::observed, SummaryEvent::count, SummaryEvent::occupancy)
        .containsExactly(tuple(0.6, new Spread(2, 2, 2), new Spread(2, 2, 2)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1000})
  void replayedFramesAreNotCountedTwiceEvenIfRenumbered(int renumbering) {
    Stage stage = new Stage(10, DOOR).play(5, t -> List.of(at(675 - 70 * t, 300)));

    for (MaskEvent old : List.copyOf(stage.masks)) {
      MaskEvent again = frame("hall", old.frame() + renumbering, old.time(), old.instances());
      assertThat(stage.send(again).replayed()).isTrue();
    }
    stage.analytics.closeWindows();

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(1, 0));
    assertThat(stage.events(SummaryEvent.class))
        .extracting(SummaryEvent::frames)
        .containsExactly(50L);
  }

  @Test
  void producerThatStartsAgainFromZeroIsNoReplay() {
    Stage stage = new Stage(10, "").play(2, t -> crowd(1));

    assertThat(stage.send(frame("hall", 0, START.plusSeconds(3), crowd(1))).replayed()).isFalse();
    assertThat(stage.send(frame("hall", 0, START.minusSeconds(9), crowd(1))).replayed()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1970-01-01T00:00:00Z", "2099-01-01T00:00:00Z"})
  void oneFrameWithWrongClockSplitsNoWindow(Instant wrong) {
    Stage stage = new Stage(10, "").play(5, t -> crowd(1));
    stage.send(frame("hall", 50, wrong, crowd(1)));
    stage.play(5.1, t -> crowd(1));

    assertThat(stage.events(SummaryEvent.class))
        .extracting(SummaryEvent::start, SummaryEvent::frames)
        .containsExactly(tuple(wrong, 1L), tuple(START, 100L));
  }

  @Property(tries = 200, seed = "7")
  void whateverTheClockDoesEachFreshFrameIsInOneSummary(
      @ForAll @Size(max = 60) List<@IntRange(min = -15_000, max = 15_000) Integer> steps) {
    Stage stage = new Stage(10, "");
    Instant time = START;
    for (int i = 0; i < steps.size(); i++) {
      time = time.plusMillis(steps.get(i));
      stage.send(frame("hall", i, time, crowd(i % 3)));
    }
    stage.analytics.closeWindows();

    List<SummaryEvent> summaries = stage.events(SummaryEvent.class);
    assertThat(summaries.stream().mapToLong(SummaryEvent::frames).sum())
        .isEqualTo(stage.counts.stream().filter(counts -> !counts.replayed()).count());
    assertThat(summaries).allMatch(summary -> summary.observed() >= 0 && summary.observed() <= 1);
  }

  @Test
  void alertIsRaisedOnceAndClearedOnceThoughTheCrowdWavers() {
    Stage stage =
        new Stage(10, "zones: [{id: queue, " + LEFT_HALF + ", alert: {above: 2, for: 3s}}]")
            .play(5, t -> crowd(3));
    for (int i = 0; i < 3; i++) {
      stage.play(2.5, t -> crowd(2)).play(2, t -> crowd(3));
    }
    stage.play(6, t -> crowd(2));

    List<AlertEvent> alerts = stage.events(AlertEvent.class);
    assertThat(alerts)
        .extracting(AlertEvent::state, AlertEvent::zone, AlertEvent::since, AlertEvent::occupancy)
        .containsExactly(
            tuple(State.RAISED, "queue", START, 3), tuple(State.CLEARED, "queue", START, 2));
    assertThat(alerts.get(0).time()).isEqualTo(START.plusSeconds(3));
  }

  @Test
  void briefCrowdsRaiseNothing() {
    Stage stage =
        new Stage(10, "alert: {above: 2, for: 4s}")
            .play(2, t -> crowd(3))
            .play(5, t -> crowd(1))
            .play(3, t -> crowd(3))
            .skip(60)
            .play(1, t -> crowd(1))
            .play(3, t -> crowd(3));

    assertThat(stage.events(AlertEvent.class)).isEmpty();
  }

  @Test
  void alertHoldsUntilTheClearingLevel() {
    Stage stage =
        new Stage(10, "alert: {above: 3, clearAt: 1, for: 0s}")
            .play(2, t -> crowd(4))
            .play(9, t -> crowd(2));
    assertThat(stage.events(AlertEvent.class)).hasSize(1);

    stage.play(5, t -> crowd(1));
    assertThat(stage.events(AlertEvent.class))
        .extracting(AlertEvent::state)
        .containsExactly(State.RAISED, State.CLEARED);
  }
}
