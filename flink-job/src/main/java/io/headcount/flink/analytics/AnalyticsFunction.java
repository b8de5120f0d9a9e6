package io.headcount.flink.analytics;

import io.headcount.analytics.PaceWatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import io.headcount.analytics.AnalyticsState;
import io.headcount.analytics.CameraClock;
import io.headcount.analytics.CameraHealth;
import io.headcount.analytics.EventAnalytics;
import io.headcount.analytics.SummaryWindow;
import io.headcount.events.AlertEvent;
import io.headcount.events.CameraEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.Event;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.site.Camera;
import io.headcount.site.Site;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Keeps each camera's analytics and health in keyed state, and wakes when a camera is silent. */
final class AnalyticsFunction
    extends KeyedCoProcessFunction<String, Found, CameraEvent, Counted> {
  static final OutputTag<MaskEvent> MASKS = new OutputTag<>("masks", JsonType.of(MaskEvent.class));
  static final OutputTag<SummaryEvent> SUMMARIES =
      new OutputTag<>("summaries", JsonType.of(SummaryEvent.class));
  static final OutputTag<AlertEvent> ALERTS =
      new OutputTag<>("alerts", JsonType.of(AlertEvent.class));

  /**
   * Any producer can make up keys, so cameras that the site does not list are not kept for ever.
   */
  static final Duration FORGET_AFTER = Duration.ofDays(7);

  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(AnalyticsFunction.class);
  private static final long END_OF_INPUT = Long.MAX_VALUE;

  private final HashMap<String, Camera> cameras = new HashMap<>();
  private final HashMap<String, PaceWatch> paces = new HashMap<>();
  private final Duration summaryWindow;

  @SuppressWarnings("NullAway.Init")
  private transient ValueState<CameraState> stored;

  private transient @Nullable Long listeningSince;

  AnalyticsFunction(Site site) {
    site.withoutSources().cameras().forEach(camera -> cameras.put(camera.id(), camera));
    summaryWindow = site.summaryWindow();
  }

  @Override
  public void open(OpenContext context) {
    stored =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("camera", JsonType.of(CameraState.class)));
  }

  @Override
  public void processElement1(Found found, Context context, Collector<Counted> counts)
      throws IOException {
    Turn turn = new Turn(context);
    MaskEvent frame = found.masks();
    if (found.published() != null) {
      turn.analytics.goOnFrom(found.published());
    }
    EventAnalytics.Result result = turn.analytics.analyse(frame);
    context.output(MASKS, result.masks());
    if (!found.repeated()) {
      counts.collect(new Counted(result.counts(), frame.origin()));
    }
    if (!turn.camera.lines().isEmpty()) {
      paces
          .computeIfAbsent(frame.camera(), id -> new PaceWatch(turn.camera))
          .after(frame.time())
          .ifPresent(LOG::warn);
    }
    turn.become(turn.health.afterFrame(frame.frame(), turn.now, turn.camera.offlineAfter()));
    turn.finish();
  }

  @Override
  public void processElement2(CameraEvent report, Context context, Collector<Counted> counts)
      throws IOException {
    Turn turn = new Turn(context);
    turn.become(turn.health.afterReport(report, turn.now, turn.camera.offlineAfter()));
    turn.finish();
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Counted> counts)
      throws IOException {
    Turn turn = new Turn(context);
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      turn.analytics.closeWindows();
      turn.store();
    } else {
      turn.wake();
    }
  }

  /** One camera's state, from loading it for an element or a timer to storing it. */
  private final class Turn {
    private final Context context;
    private final TimerService timers;
    private final long now;
    private final long earliestSilence;
    private final Camera camera;
    private final EventAnalytics analytics;
    private CameraHealth health;
    private @Nullable Long wakeAt;

    Turn(Context context) throws IOException {
      this.context = context;
      timers = context.timerService();
      now = timers.currentProcessingTime();
      // While the job itself was down, no camera could be heard.
      earliestSilence = Objects.requireNonNullElse(listeningSince, now);
      listeningSince = earliestSilence;
      String id = context.getCurrentKey();
      camera = Objects.requireNonNullElseGet(cameras.get(id), () -> Camera.of(id, null));
      CameraState state = stored.value();
      if (state == null) {
        state = new CameraState(AnalyticsState.EMPTY, CameraHealth.alive(now), null);
      }
      analytics = new EventAnalytics(camera, summaryWindow, this::emit, state.scene());
      health = state.health();
      wakeAt = state.wakeAt();
    }

    void become(CameraHealth next) {
      AlertEvent alert = health.alertOn(next, camera.id(), now);
      if (alert != null) {
        emit(alert);
      }
      health = next;
    }

    void wake() throws IOException {
      wakeAt = null;
      if (health.watched() && now >= deadline()) {
        become(health.afterSilence());
      }
      if (windowOpen() && !health.watched() && now >= deadline()) {
        analytics.closeWindows();
      }
      if (now >= deadline()) { // Only the deadline for forgetting is left.
        timers.deleteEventTimeTimer(END_OF_INPUT);
        stored.clear();
      } else {
        finish();
      }
    }

    void finish() throws IOException {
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
      store();
    }

    void store() throws IOException {
      stored.update(new CameraState(analytics.state(), health, wakeAt));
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
      boolean listed = cameras.containsKey(camera.id());
      return listed ? Long.MAX_VALUE : health.lastSign() + FORGET_AFTER.toMillis();
    }

    private boolean windowOpen() {
      return analytics.state().windows().current() != null;
    }

    private CameraClock timeline() {
      return analytics.state().timeline();
    }

    private void emit(Event event) {
      if (event instanceof AlertEvent alert) {
        context.output(ALERTS, alert);
      } else {
        context.output(SUMMARIES, (SummaryEvent) event);
      }
    }
  }
}
