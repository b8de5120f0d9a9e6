package io.headcount.flink.analytics;

import io.headcount.events.AlertEvent;
import io.headcount.events.CameraEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.site.Site;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/** The keyed part of the topology. It needs no watermarks. */
public final class Analytics {
  /** What comes out. Each frame gives one mask event and one count event, in its camera's order. */
  public record Streams(
      DataStream<MaskEvent> masks,
      DataStream<Counted> counts,
      DataStream<SummaryEvent> summaries,
      DataStream<AlertEvent> alerts) {}

  private Analytics() {}

  /** Adds the analytics of a site to the model's results and ingest's reports. */
  public static Streams attach(
      DataStream<Found> found, DataStream<CameraEvent> reports, Site site) {
    SingleOutputStreamOperator<Counted> counts =
        found
            .connect(reports)
            .keyBy(Found::camera, CameraEvent::camera, Types.STRING)
            .process(new AnalyticsFunction(site), JsonType.of(Counted.class))
            .name("analytics")
            .uid("analytics");
    return new Streams(
        counts.getSideOutput(AnalyticsFunction.MASKS),
        counts,
        counts.getSideOutput(AnalyticsFunction.SUMMARIES),
        counts.getSideOutput(AnalyticsFunction.ALERTS));
  }
}
