package io.headcount.flink.analytics;

import io.headcount.analytics.DoorReport;
import io.headcount.events.AlertEvent;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.reports.DayRecord;
import org.apache.flink.util.OutputTag;

/** The side outputs of the keyed operators. */
@FunctionalInterface
interface Outputs {
  OutputTag<MaskEvent> MASKS = tag("masks", MaskEvent.class);
  OutputTag<SummaryEvent> SUMMARIES = tag("summaries", SummaryEvent.class);
  OutputTag<AlertEvent> ALERTS = tag("alerts", AlertEvent.class);
  OutputTag<DayRecord> DAYS = tag("days", DayRecord.class);
  OutputTag<DoorReport> DOORS = tag("doors", DoorReport.class);

  <T> void send(OutputTag<T> tag, T value);

  private static <T> OutputTag<T> tag(String name, Class<T> type) {
    return new OutputTag<>(name, JsonType.of(type));
  }
}
