package io.headcount.flink.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.events.MaskEvent;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The headers by which the job knows its own events again. */
public final class OutputHeaders {
  /** The position of a record that has none, such as one of release 0.2.0. */
  public static final long BEFORE_THE_LOG = -1;

  private static final String POSITION = "position";
  private static final String ORIGIN = "origin";
  private static final Pattern PLACE = Pattern.compile("(\\d{1,9})/(\\d{1,18})");

  private OutputHeaders() {}

  /** Names the entry of the log that gave rise to the record. */
  public static void addPosition(ProducerRecord<?, ?> record, long position) {
    record.headers().add(POSITION, Long.toString(position).getBytes(UTF_8));
  }

  /** Names a count's frame, as {@code partition/offset}. */
  public static void addOrigin(ProducerRecord<?, ?> record, MaskEvent.Origin origin) {
    record.headers().add(ORIGIN, (origin.partition() + "/" + origin.offset()).getBytes(UTF_8));
  }

  public static long position(ConsumerRecord<?, ?> record) {
    String header = FrameRecords.header(record, POSITION);
    return header != null && header.matches("\\d{1,18}") ? Long.parseLong(header) : BEFORE_THE_LOG;
  }

  public static MaskEvent.@Nullable Origin origin(ConsumerRecord<?, ?> record) {
    Matcher place =
        PLACE.matcher(Objects.requireNonNullElse(FrameRecords.header(record, ORIGIN), ""));
    return place.matches()
        ? new MaskEvent.Origin(Integer.parseInt(place.group(1)), Long.parseLong(place.group(2)))
        : null;
  }
}
