package io.headcount.flink.analytics;

import io.headcount.analytics.AreaAnalytics;
import io.headcount.analytics.AreaState;
import io.headcount.analytics.DoorReport;
import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.Event;
import io.headcount.flink.log.LogEntry;
import io.headcount.flink.log.Logged;
import io.headcount.site.Area;
import io.headcount.site.SiteRevision;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BiFunction;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.function.SerializableSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps the people inside each area. It hears of the doors in the log's order. */
final class AreaOperator extends LogOperator<AreaInput, Void, AreaState> {
  private static final long serialVersionUID = 1L;

  AreaOperator(SiteRevision submitted, SerializableSupplier<Published> published) {
    super("area", AreaState.class, submitted, published);
  }

  @Override
  public void processElement(StreamRecord<AreaInput> element) throws Exception {
    Logged logged = element.getValue().logged();
    if (reach(logged) || logged.entry().equals(LogEntry.TICK)) {
      retireRemovedAreas();
    }
    for (DoorReport report : element.getValue().doors()) {
      Duration patience = site().camera(report.camera()).offlineAfter();
      advance(report.area(), (analytics, state) -> analytics.after(state, report, patience));
    }
    LogEntry.Correction correction = logged.entry().correction();
    if (correction != null) {
      advance(
          correction.area(), (analytics, state) -> analytics.corrected(state, correction.inside()));
    }
  }

  @Override
  void goOnFrom(Published.Item item) throws IOException {
    if (item.event() instanceof AreaEvent figures) {
      update(figures.area(), state -> orEmpty(figures.area(), state).goOnFrom(figures));
    } else if (item.event() instanceof AlertEvent alert && alert.area() != null) {
      update(alert.camera(), state -> orEmpty(alert.camera(), state).goOnFrom(alert));
    }
  }

  private void advance(String id, BiFunction<AreaAnalytics, AreaState, AreaState> step)
      throws IOException {
    Area area = site().area(id);
    if (area != null) {
      var analytics = new AreaAnalytics(area, site().site().timeZone(), this::publishEvent);
      update(id, state -> step.apply(analytics, orEmpty(id, state)));
    }
  }

  private void retireRemovedAreas() throws IOException {
    for (String id : keys()) {
      if (site().area(id) == null) {
        update(
            id,
            state -> {
              AreaAnalytics.retire(orEmpty(id, state), now(), this::publishEvent);
              return null;
            });
      }
    }
  }

  private AreaState orEmpty(String id, @Nullable AreaState state) {
    return state == null ? AreaState.empty(id, now()) : state;
  }

  private Instant now() {
    return Instant.ofEpochMilli(progress().time());
  }

  private void publishEvent(Event event) {
    if (event instanceof AlertEvent alert) {
      publish(Outputs.ALERTS, alert);
    } else {
      publish(Outputs.AREAS, (AreaEvent) event);
    }
  }
}
