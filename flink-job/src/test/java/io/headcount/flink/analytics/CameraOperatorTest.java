package io.headcount.flink.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headcount.events.AlertEvent;
import io.headcount.events.CameraEvent.State;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.flink.log.LogEntry;
import io.headcount.flink.log.Logged;
import io.headcount.site.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.junit.jupiter.api.Test;

class CameraOperatorTest extends CameraOperatorTestBase {

  @Test
  void restoringAtAnyPointChangesNoEvent() throws Exception {
    walk("hall", 0, 120);
    List<Object> undisturbed = everything();
    assertThat(counts().get(119).lines()).containsEntry("door", new Crossings(2, 1));

    for (int cut : new int[] {1, 21, 22, 27, 99}) {
      flink.close();
      open(SETTINGS, null);
      walk("hall", 0, cut);
      List<Object> events = everything();
      restart(SETTINGS);
      walk("hall", cut, 120);
      events.addAll(everything());

      assertThat(events).containsExactlyInAnyOrderElementsOf(undisturbed);
    }
  }

  @Test
  void changedSiteKeepsTotalsAndClearsAlertsOfRemovedZones() throws Exception {
    walk("hall", 0, 50);
    restart(DOOR);
    apply(site(DOOR));
    walk("hall", 50, 51);

    assertThat(counts().get(0).lines()).containsEntry("door", new Crossings(1, 0));
    assertThat(alerts()).extracting(AlertEvent::state).containsExactly(AlertEvent.State.CLEARED);
  }

  @Test
  void anotherCamerasClockClosesNothing() throws Exception {
    walk("hall", 0, 50);
    append(LogEntry.of(frame("wrong", 0, START.plus(Duration.ofDays(999)), List.of()), true));
    walk("hall", 50, 101);

    assertThat(summaries()).extracting(SummaryEvent::frames).containsExactly(100L, 100L);
  }

  @Test
  void silentCameraGetsAlertAndLastSummaryAndRecoversWithHysteresis() throws Exception {
    append(LogEntry.TICK);
    walk("gate", 0, 20);
    listenUntil(14_999);
    assertThat(alerts()).isEmpty();

    listenUntil(15_000);
    assertThat(summaries()).extracting(SummaryEvent::observed).containsExactly(0.2);

    report(16_000, State.ONLINE);
    report(17_000, State.OFFLINE);
    report(20_000, State.ONLINE);
    assertThat(alerts()).hasSize(1);

    report(25_000, State.ONLINE);
    assertThat(alerts())
        .extracting(AlertEvent::kind, AlertEvent::state)
        .containsExactly(
            tuple(AlertEvent.Kind.OFFLINE, AlertEvent.State.RAISED),
            tuple(AlertEvent.Kind.OFFLINE, AlertEvent.State.CLEARED));
  }

  @Test
  void cameraThatNeverConnectsIsOfflineWithItsCause() throws Exception {
    for (int time = 0; time <= 40_000; time += 5000) {
      report(time, State.OFFLINE);
    }

    assertThat(alerts()).extracting(AlertEvent::cause).containsExactly("refused");
    assertThat(counts()).isEmpty();
  }

  @Test
  void fileThatWaitsForTheModelIsNeverOfflineAndIsSummarisedAtItsEnd() throws Exception {
    for (int time = 0; time <= 40_000; time += 5000) {
      report(time, State.ONLINE);
    }
    report(41_000, State.ENDED);
    listenUntil(500_000);
    walk("gate", 0, 20);
    assertThat(summaries()).extracting(SummaryEvent::frames).containsExactly(20L);

    listenUntil(900_000);
    assertThat(alerts()).isEmpty();
  }

  @Test
  void jobsOwnDowntimeIsNotTheCamerasSilence() throws Exception {
    walk("gate", 0, 5);
    now = 599_000;
    listenUntil(614_000);
    assertThat(alerts()).isEmpty();

    listenUntil(615_000);
    assertThat(alerts()).hasSize(1);
  }

  @Test
  void endOfInputClosesTheWindows() throws Exception {
    walk("gate", 0, 5);
    flink.processWatermark(Watermark.MAX_WATERMARK);

    assertThat(summaries()).extracting(SummaryEvent::frames).containsExactly(5L);
  }

  @Test
  void onlyListedCamerasAreKeptForEver() throws Exception {
    walk("hall", 0, 5);
    walk("stranger", 0, 5);
    now = CameraStep.FORGET_AFTER.toMillis();
    append(LogEntry.TICK);

    assertThat(flink.numKeyedStateEntries()).isEqualTo(1);
  }

  @Test
  void anAppliedSiteMovesALineAtOnceKeepsItsTotalAndOutlastsARestart() throws Exception {
    walk("hall", 0, 50);
    apply(site("lines: [{id: door, from: [0.5, 0.8], to: [0.5, 0.2]}]"));
    walk("hall", 50, 51);
    assertThat(counts().get(50).lines()).as("flipped").containsEntry("door", new Crossings(1, 0));

    restart(SETTINGS);
    walk("hall", 51, 80);
    assertThat(counts().get(28).lines()).containsEntry("door", new Crossings(2, 0));
    assertThat(counts().get(28).zones()).isEmpty();
  }

  @Test
  void aRemovedCameraClearsBothOfItsAlertsAndRaisesNoMore() throws Exception {
    walk("hall", 0, 50);
    listenUntil(20_000);
    assertThat(alerts()).hasSize(2);

    apply(Site.EMPTY);
    listenUntil(900_000);

    assertThat(alerts().subList(2, alerts().size()))
        .extracting(AlertEvent::kind, AlertEvent::state)
        .containsExactlyInAnyOrder(
            tuple(AlertEvent.Kind.OFFLINE, AlertEvent.State.CLEARED),
            tuple(AlertEvent.Kind.OVERCROWDING, AlertEvent.State.CLEARED));
  }

  @Test
  void whatTheModelRepeatsIsDroppedButAFileIsNotDroppedBehindALiveFrame() throws Exception {
    walk("hall", 0, 50);
    walk("hall", 40, 51);
    append(
        LogEntry.of(frame("hall", 99, START.minusSeconds(9), List.of()).withOrigin(0, 7), false));

    assertThat(counts()).extracting(CountEvent::frame).hasSize(52).doesNotHaveDuplicates();
  }

  @Test
  void aReplayRaisesTheSameAlertsWhateverTheClockAndPublishesNoCountTwice() throws Exception {
    walk("hall", 0, 10);
    OperatorSubtaskState checkpoint = flink.snapshot(1, 1);
    int from = log.size();
    walk("hall", 10, 50);
    listenUntil(20_000);
    List<AlertEvent> raised = alerts();
    published = new Published(Map.of("count hall", 49L), List.of());

    flink.close();
    open(SETTINGS, checkpoint);
    for (Logged entry : log.subList(from, log.size())) {
      flink.processElement(entry, 0);
    }
    assertThat(alerts()).hasSize(2).isEqualTo(raised);
    assertThat(counts()).isEmpty();

    walk("hall", 50, 51);
    report("hall", 24_000, State.ONLINE);
    assertThat(counts())
        .extracting(it -> it.lines().get("door"))
        .containsExactly(new Crossings(1, 0));
    assertThat(alerts())
        .last()
        .extracting(AlertEvent::kind, AlertEvent::state)
        .containsExactly(AlertEvent.Kind.OFFLINE, AlertEvent.State.CLEARED);
  }

  @Test
  void aJobWithNoStateGoesOnFromPublishedTotalsAndClearsPublishedAlerts() throws Exception {
    walk("hall", 0, 50);
    listenUntil(20_000);
    CountEvent last = counts().get(49);
    List<Published.Item> items =
        new ArrayList<>(List.of(new Published.Item(49, last, new MaskEvent.Origin(0, 49))));
    alerts().forEach(alert -> items.add(new Published.Item(49, alert, null)));
    published = new Published(Map.of(), items);

    flink.close();
    open(SETTINGS, null);
    for (int i = 49; i < 99; i++) {
      now += 100;
      append(
          LogEntry.of(
              frame("hall", i, START.plusMillis(100L * i), List.of()).withOrigin(0, i), true));
    }

    assertThat(counts().get(0))
        .extracting(CountEvent::frame, CountEvent::lines, CountEvent::today)
        .containsExactly(50L, last.lines(), last.lines());
    assertThat(alerts())
        .extracting(AlertEvent::kind, AlertEvent::state)
        .containsExactlyInAnyOrder(
            tuple(AlertEvent.Kind.OFFLINE, AlertEvent.State.CLEARED),
            tuple(AlertEvent.Kind.OVERCROWDING, AlertEvent.State.CLEARED));
  }

  @Test
  void aLogThatIsReadAgainFromItsStartReachesNoArea() throws Exception {
    append(LogEntry.of(new LogEntry.Correction("shop", 5)));
    listenUntil(2000);
    restart(SETTINGS);

    flink.processElement(log.get(0), 0);
    flink.processElement(new Logged(1, 9000, LogEntry.TICK), 0);

    assertThat(flink.extractOutputValues())
        .extracting(it -> it.logged().entry())
        .containsExactly(LogEntry.TICK);
  }

  @Test
  void ticksDoNotPileUpWhileNoneComesBack() throws Exception {
    for (int second = 1; second <= 8; second++) {
      flink.setProcessingTime(1000L * second);
    }
    assertThat(side(Outputs.TICKS)).hasSize(1);

    append(LogEntry.TICK);
    flink.setProcessingTime(9000);
    assertThat(side(Outputs.TICKS)).hasSize(2);
  }
}
