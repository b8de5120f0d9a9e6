package io.headcount.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Event;
import io.headcount.site.Area;
import io.headcount.site.CrowdLimit;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AreasTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final Area SHOP =
      new Area(
          "shop",
          List.of(new Area.Door("front", "door", false), new Area.Door("back", "door", true)),
          LocalTime.of(4, 0),
          new CrowdLimit(2, Duration.ofSeconds(2), 2));

  /** A minute before four in Berlin, on the night that its clocks go forward. */
  private static final Instant START = Instant.parse("2026-03-29T01:59:00Z");

  private final List<Event> events = new ArrayList<>();
  private final AreaAnalytics analytics = new AreaAnalytics(SHOP, BERLIN, events::add);
  private AreaState state = AreaState.empty("shop", START);

  private AreaEvent frame(String camera, int second, long in, long out) {
    CountEvent counts =
        new CountEvent(
            camera,
            0,
            START.plusSeconds(second),
            0,
            0,
            false,
            "m",
            false,
            false,
            Map.of(),
            Map.of(),
            Map.of("door", new Crossings(10 + in, 10 + out)));
    return report(DoorReport.of(SHOP, counts, Map.of("door", new Crossings(10, 10)), false));
  }

  private AreaEvent report(DoorReport report) {
    state = analytics.after(state, report, Duration.ofSeconds(100));
    return state.figures();
  }

  @Test
  void doorsAddUpEachInItsOwnDirectionAndNobodyIsOwed() {
    assertThat(frame("front", 0, 0, 3).inside()).isZero();
    frame("front", 1, 2, 0);

    assertThat(frame("back", 2, 1, 0))
        .extracting(AreaEvent::inside, AreaEvent::in, AreaEvent::out)
        .containsExactly(1, 2L, 4L);
  }

  @Test
  void itEmptiesOnceAtTheLocalTimeThoughOneCameraLags() {
    frame("back", 0, 0, 0);
    frame("front", 59, 2, 0);
    assertThat(frame("front", 60, 1, 0).since()).isEqualTo(START.plusSeconds(60));

    assertThat(frame("back", 61, 0, 0).inside()).isEqualTo(1);
  }

  @Test
  void itSaysWhenADoorIsUnwatchedAndThatOneWasUntilTheNextReset() {
    frame("front", 0, 0, 0);
    assertThat(frame("back", 0, 0, 0).incomplete()).isFalse();

    assertThat(report(DoorReport.offline(SHOP, "back")).offline()).containsExactly("back");
    assertThat(frame("back", 30, 0, 0))
        .extracting(AreaEvent::offline, AreaEvent::incomplete)
        .containsExactly(List.of(), true);
    assertThat(frame("front", 61, 0, 0).incomplete()).isFalse();
    assertThat(frame("front", 900, 0, 0).incomplete()).as("after the job was down").isTrue();
  }

  @Test
  void itsAlertIsRaisedAfterItsDelayAndClearedWhenTheAreaIsRemoved() {
    frame("front", 0, 3, 0);
    frame("front", 1, 0, 0);
    assertThat(events).noneMatch(AlertEvent.class::isInstance);
    frame("front", 2, 0, 0);
    AreaAnalytics.retire(state, START, events::add);

    assertThat(events)
        .filteredOn(AlertEvent.class::isInstance)
        .extracting("area", "state")
        .containsExactly(
            tuple("shop", AlertEvent.State.RAISED), tuple("shop", AlertEvent.State.CLEARED));
  }
}
