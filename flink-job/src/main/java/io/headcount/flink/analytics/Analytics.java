package io.headcount.flink.analytics;

import io.headcount.analytics.DoorReport;
import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.CameraEvent;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.reports.DayRecord;
import io.headcount.site.SiteRevision;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.BroadcastStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/** The keyed part of the topology. It needs no watermarks. */
public final class Analytics {
  /** What comes out. Each frame gives one mask event and one count event, in its camera's order. */
  public record Streams(
      DataStream<MaskEvent> masks,
      DataStream<Counted> counts,
      DataStream<SummaryEvent> summaries,
      DataStream<AlertEvent> alerts,
      DataStream<AreaEvent> areas,
      DataStream<DayRecord> days) {}

  private Analytics() {}

  /** Adds the analytics to the model's results, ingest's reports and the site topic's records. */
  public static Streams attach(
      DataStream<Found> found,
      DataStream<CameraEvent> reports,
      DataStream<byte[]> revisions,
      SiteRevision submitted) {
    BroadcastStream<byte[]> site = revisions.broadcast(SiteInForce.STATE);
    TypeInformation<CameraInput> input = JsonType.of(CameraInput.class);
    SingleOutputStreamOperator<Counted> counts =
        found
            .map(CameraInput::of, input)
            .uid("frame-input")
            .union(reports.map(CameraInput::of, input).uid("report-input"))
            .keyBy(CameraInput::camera, Types.STRING)
            .connect(site)
            .process(new AnalyticsFunction(submitted), JsonType.of(Counted.class))
            .name("analytics")
            .uid("analytics");
    SingleOutputStreamOperator<AreaEvent> areas =
        counts
            .getSideOutput(Outputs.DOORS)
            .keyBy(DoorReport::area, Types.STRING)
            .connect(site)
            .process(new AreaFunction(submitted), JsonType.of(AreaEvent.class))
            .name("areas")
            .uid("areas");
    return new Streams(
        counts.getSideOutput(Outputs.MASKS),
        counts,
        counts.getSideOutput(Outputs.SUMMARIES),
        counts.getSideOutput(Outputs.ALERTS).union(areas.getSideOutput(Outputs.ALERTS)),
        areas,
        counts.getSideOutput(Outputs.DAYS));
  }
}
