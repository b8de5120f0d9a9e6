package io.headcount.flink.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.analytics.AnalyticsState;
import io.headcount.analytics.CameraHealth;
import io.headcount.analytics.PaceWatch;
import io.headcount.events.CountEvent;
import io.headcount.site.SiteRevision;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps each camera's analytics and health in keyed state, and wakes when a camera is silent. */
final class AnalyticsFunction
    extends KeyedBroadcastProcessFunction<String, CameraInput, byte[], Counted> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(AnalyticsFunction.class);
  private static final ValueStateDescriptor<CameraState> CAMERA =
      new ValueStateDescriptor<>("camera", JsonType.of(CameraState.class));

  private final SiteRevision submitted;
  private transient SiteInForce site;
  private transient Map<String, PaceWatch> paces;
  private transient ValueState<CameraState> stored;
  private transient @Nullable Long listeningSince;

  AnalyticsFunction(SiteRevision submitted) {
    this.submitted = submitted;
  }

  @Override
  public void open(OpenContext context) {
    site = new SiteInForce(submitted);
    paces = new HashMap<>();
    stored = getRuntimeContext().getState(CAMERA);
  }

  @Override
  public void processElement(CameraInput input, ReadOnlyContext context, Collector<Counted> counts)
      throws Exception {
    CameraTurn turn = turn(context);
    Found found = input.found();
    if (found == null) {
      turn.hear(requireNonNull(input.report()));
    } else {
      CountEvent counted = turn.analyse(found);
      if (!found.repeated()) {
        counts.collect(new Counted(counted, found.masks().origin()));
      }
      if (!counted.lines().isEmpty()) {
        paces
            .computeIfAbsent(counted.camera(), id -> new PaceWatch(site.camera(id)))
            .after(counted.time())
            .ifPresent(LOG::warn);
      }
    }
    stored.update(turn.finish(context.timerService()));
  }

  @Override
  public void processBroadcastElement(byte[] record, Context context, Collector<Counted> counts)
      throws Exception {
    site.take(record, context.getBroadcastState(SiteInForce.STATE));
    paces.clear();
    long now = context.currentProcessingTime();
    context.applyToKeyedState(
        CAMERA,
        (id, state) -> {
          CameraState camera = state.value();
          if (site.hasRetired(id, camera.health().lastSign())) {
            state.update(new CameraTurn(id, camera, site, context::output, now, now).retire());
          }
        });
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Counted> counts)
      throws Exception {
    CameraTurn turn = turn(context);
    CameraState after =
        context.timeDomain() == TimeDomain.EVENT_TIME
            ? turn.endOfInput()
            : turn.wake(context.timerService());
    if (after == null) {
      stored.clear();
    } else {
      stored.update(after);
    }
  }

  private CameraTurn turn(ReadOnlyContext context) throws Exception {
    site.restoredFrom(context.getBroadcastState(SiteInForce.STATE));
    long now = context.timerService().currentProcessingTime();
    // While the job itself was down, no camera could be heard.
    long earliestSilence = Objects.requireNonNullElse(listeningSince, now);
    listeningSince = earliestSilence;
    CameraState state =
        Objects.requireNonNullElseGet(
            stored.value(),
            () -> new CameraState(AnalyticsState.EMPTY, CameraHealth.alive(now), null));
    return new CameraTurn(
        context.getCurrentKey(), state, site, context::output, now, earliestSilence);
  }
}
