package io.headcount.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.video.EncodedFrame;
import io.headcount.events.Topics;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The form of the records that ingest writes to the frames topic. */
public final class FrameRecords {
  /** Optional header: the camera's own upright size, as {@code 3840x2160}, if the image is less. */
  public static final String SIZE_HEADER = "size";

  /** Optional header, of any value: the frame may be skipped in favour of a newer one. */
  public static final String LIVE_HEADER = "live";

  /**
   * Optional header: the capture time in epoch milliseconds, in place of the record's timestamp.
   */
  public static final String TIME_HEADER = "time";

  /** The longest camera id, in UTF-8 bytes. */
  public static final int MAX_KEY_BYTES = 256;

  // A long file's clock runs away from the wall's. Brokers refuse a timestamp far in the future,
  // and delete a record with one far in the past before it is read.
  private static final Duration SAFE_SKEW = Duration.ofMinutes(10);

  private FrameRecords() {}

  /** Returns the record of one frame. */
  public static ProducerRecord<byte[], byte[]> of(
      Topics topics, String camera, long number, Instant time, EncodedFrame frame, boolean live) {
    Instant now = Instant.now();
    boolean skewed = Duration.between(time, now).abs().compareTo(SAFE_SKEW) > 0;
    long timestamp = (skewed ? now : time).toEpochMilli();
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(topics.frames(), null, timestamp, bytes(camera), frame.image());
    record.headers().add(Topics.FRAME_HEADER, bytes(number));
    record.headers().add(SIZE_HEADER, bytes(frame.width() + "x" + frame.height()));
    if (skewed) {
      record.headers().add(TIME_HEADER, bytes(time.toEpochMilli()));
    }
    if (live) {
      record.headers().add(LIVE_HEADER, bytes(true));
    }
    return record;
  }

  /** Returns a header's text, or null if the record lacks it. */
  public static @Nullable String header(ConsumerRecord<?, ?> record, String name) {
    Header header = record.headers().lastHeader(name);
    if (header == null) {
      return null;
    }
    return header.value() == null ? "" : new String(header.value(), UTF_8);
  }

  private static byte[] bytes(Object value) {
    return value.toString().getBytes(UTF_8);
  }
}
