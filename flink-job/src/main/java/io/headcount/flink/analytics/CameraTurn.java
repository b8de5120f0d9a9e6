package io.headcount.flink.analytics;

import io.headcount.analytics.CameraAnalytics;
import io.headcount.analytics.CameraClock;
import io.headcount.analytics.CameraHealth;
import io.headcount.analytics.DoorReport;
import io.headcount.analytics.EventAnalytics;
import io.headcount.analytics.SummaryWindow;
import io.headcount.events.AlertEvent;
import io.headcount.events.CameraEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Event;
import io.headcount.events.SummaryEvent;
import io.headcount.site.Area;
import io.headcount.site.Camera;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/** One camera's state, from loading it for an element or a timer to storing it. */
final class CameraTurn {
  /**
   * Any producer can make up keys, so cameras that the site does not list are not kept for ever.
   */
  static final Duration FORGET_AFTER = Duration.ofDays(7);

  private static final long END_OF_INPUT = Long.MAX_VALUE;

  private final SiteInForce site;
  private final Outputs outputs;
  private final long now;
  private final long earliestSilence;
  private final Camera camera;
  private final CameraAnalytics analytics;
  private CameraHealth health;
  private @Nullable Long wakeAt;

  CameraTurn(
      String id,
      CameraState state,
      SiteInForce site,
      Outputs outputs,
      long now,
      long earliestSilence) {
    this.site = site;
    this.outputs = outputs;
    this.now = now;
    this.earliestSilence = earliestSilence;
    camera = site.camera(id);
    health = state.health();
    wakeAt = state.wakeAt();
    analytics =
        new CameraAnalytics(
            camera,
            site.site(),
            event -> emit(outputs, event),
            day -> outputs.send(Outputs.DAYS, day),
            state.scene());
  }

  CountEvent analyse(Found found) {
    if (found.published() != null) {
      analytics.goOnFrom(found.published());
    }
    Map<String, Crossings> before = analytics.totals();
    EventAnalytics.Result result = new EventAnalytics(analytics).analyse(found.masks());
    CountEvent counts = result.counts();
    outputs.send(Outputs.MASKS, result.masks());
    if (!counts.replayed()) {
      for (Area area : site.areasWatchedBy(camera.id())) {
        outputs.send(Outputs.DOORS, DoorReport.of(area, counts, before, found.repeated()));
      }
    }
    become(health.afterFrame(counts.frame(), now, camera.offlineAfter()));
    return counts;
  }

  void hear(CameraEvent report) {
    become(health.afterReport(report, now, camera.offlineAfter()));
  }

  /** Ends all that is open for a camera that has left the site. Its timer finds nothing to do. */
  CameraState retire() {
    become(health.retired());
    analytics.retire(Instant.ofEpochMilli(now));
    return state();
  }

  CameraState endOfInput() {
    analytics.closeWindows();
    return state();
  }

  /** Returns null if the camera is to be forgotten. */
  @Nullable CameraState wake(TimerService timers) {
    wakeAt = null;
    if (site.hasRetired(camera.id(), health.lastSign())) {
      retire();
    }
    if (health.watched() && now >= deadline()) {
      become(health.afterSilence());
    }
    if (windowOpen() && !health.watched() && now >= deadline()) {
      analytics.closeWindows();
    }
    if (now < deadline()) {
      return finish(timers);
    }
    // Only the deadline for forgetting was left.
    retire();
    timers.deleteEventTimeTimer(END_OF_INPUT);
    return null;
  }

  CameraState finish(TimerService timers) {
    Long finalFrame = health.finalFrame();
    if (windowOpen() && finalFrame != null && timeline().latest().lastFrame() == finalFrame) {
      analytics.closeWindows();
    }
    if (windowOpen()) {
      timers.registerEventTimeTimer(END_OF_INPUT);
    } else {
      timers.deleteEventTimeTimer(END_OF_INPUT);
    }
    // A timer that is too early stays, and is set again when it fires: one timer, rarely moved.
    long deadline = deadline();
    if (deadline < Objects.requireNonNullElse(wakeAt, Long.MAX_VALUE)) {
      if (wakeAt != null) {
        timers.deleteProcessingTimeTimer(wakeAt);
      }
      timers.registerProcessingTimeTimer(deadline);
      wakeAt = deadline;
    }
    return state();
  }

  private CameraState state() {
    return new CameraState(analytics.state(), health, wakeAt);
  }

  private void become(CameraHealth next) {
    AlertEvent alert = health.alertOn(next, camera.id(), now);
    if (alert != null) {
      outputs.send(Outputs.ALERTS, alert);
    }
    if (alert != null && next.offline()) {
      site.areasWatchedBy(camera.id())
          .forEach(area -> outputs.send(Outputs.DOORS, DoorReport.offline(area, camera.id())));
    }
    health = next;
  }

  /** When more silence would next matter: for an alert, a last summary, or forgetting. */
  private long deadline() {
    long silentSince = Math.max(health.lastSign(), earliestSilence);
    long patience = camera.offlineAfter().toMillis();
    SummaryWindow window = analytics.state().windows().current();
    if (health.watched()) {
      return silentSince + patience;
    }
    if (window != null) {
      return silentSince + Math.max(patience, window.end() - timeline().latest().lastTime());
    }
    return site.lists(camera.id()) ? Long.MAX_VALUE : health.lastSign() + FORGET_AFTER.toMillis();
  }

  private boolean windowOpen() {
    return analytics.state().windows().current() != null;
  }

  private CameraClock timeline() {
    return analytics.state().timeline();
  }

  private static void emit(Outputs outputs, Event event) {
    if (event instanceof AlertEvent alert) {
      outputs.send(Outputs.ALERTS, alert);
    } else {
      outputs.send(Outputs.SUMMARIES, (SummaryEvent) event);
    }
  }
}
