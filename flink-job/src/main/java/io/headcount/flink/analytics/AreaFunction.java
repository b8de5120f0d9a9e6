package io.headcount.flink.analytics;

import io.headcount.analytics.AreaAnalytics;
import io.headcount.analytics.AreaState;
import io.headcount.analytics.DoorReport;
import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.Event;
import io.headcount.site.Area;
import io.headcount.site.SiteRevision;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;

/** Keeps the people inside each area in keyed state. Its doors' cameras may be on any machine. */
final class AreaFunction
    extends KeyedBroadcastProcessFunction<String, DoorReport, byte[], AreaEvent> {
  private static final long serialVersionUID = 1L;
  private static final ValueStateDescriptor<AreaState> AREA =
      new ValueStateDescriptor<>("area", JsonType.of(AreaState.class));

  private final SiteRevision submitted;
  private transient SiteInForce site;
  private transient ValueState<AreaState> stored;

  AreaFunction(SiteRevision submitted) {
    this.submitted = submitted;
  }

  @Override
  public void open(OpenContext context) {
    site = new SiteInForce(submitted);
    stored = getRuntimeContext().getState(AREA);
  }

  @Override
  public void processElement(DoorReport report, ReadOnlyContext context, Collector<AreaEvent> out)
      throws Exception {
    Area area = site.restoredFrom(context.getBroadcastState(SiteInForce.STATE)).area(report.area());
    if (area == null) {
      return;
    }
    AreaState state =
        Objects.requireNonNullElseGet(
            stored.value(),
            () ->
                AreaState.empty(area.id(), Instant.ofEpochMilli(context.currentProcessingTime())));
    AreaAnalytics analytics =
        new AreaAnalytics(area, site.site().timeZone(), events(context::output, out));
    stored.update(analytics.after(state, report, site.camera(report.camera()).offlineAfter()));
  }

  @Override
  public void processBroadcastElement(byte[] record, Context context, Collector<AreaEvent> out)
      throws Exception {
    site.take(record, context.getBroadcastState(SiteInForce.STATE));
    Instant now = Instant.ofEpochMilli(context.currentProcessingTime());
    context.applyToKeyedState(
        AREA,
        (id, state) -> {
          if (site.area(id) == null) {
            AreaAnalytics.retire(state.value(), now, events(context::output, out));
            state.clear();
          }
        });
  }

  private static Consumer<Event> events(Outputs outputs, Collector<AreaEvent> figures) {
    return event -> {
      if (event instanceof AlertEvent alert) {
        outputs.send(Outputs.ALERTS, alert);
      } else {
        figures.collect((AreaEvent) event);
      }
    };
  }
}
