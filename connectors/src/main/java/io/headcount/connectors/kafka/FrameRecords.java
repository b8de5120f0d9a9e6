package io.headcount.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.common.Placement;
import io.headcount.connectors.video.EncodedFrame;
import io.headcount.events.Topics;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The form of the records that ingest writes to the frames topic. */
public final class FrameRecords {
  /** Optional header: the camera's own upright size, as {@code 3840x2160}, if the image is less. */
  public static final String SIZE_HEADER = "size";

  /** Optional header: the part of that size which the image shows, as {@code 640x480+100+50}. */
  public static final String CROP_HEADER = "crop";

  /** Optional header, of any value: the frame may be skipped in favour of a newer one. */
  public static final String LIVE_HEADER = "live";

  /**
   * Optional header: the capture time in epoch milliseconds, in place of the record's timestamp.
   */
  public static final String TIME_HEADER = "time";

  /** Optional header, of any value: the frame is one of unrelated photos, and has no usual view. */
  public static final String PHOTO_HEADER = "photo";

  /** The longest camera id, in UTF-8 bytes. */
  public static final int MAX_KEY_BYTES = 256;

  // A long file's clock runs away from the wall's. Brokers refuse a timestamp far in the future,
  // and delete a record with one far in the past before it is read.
  private static final Duration SAFE_SKEW = Duration.ofMinutes(10);

  private static final Pattern PLACE =
      Pattern.compile("([1-9]\\d{0,4})x([1-9]\\d{0,4})(?:\\+(\\d{1,5})\\+(\\d{1,5}))?");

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
    ImageSize whole = frame.placement().whole();
    record.headers().add(SIZE_HEADER, bytes(whole.width() + "x" + whole.height()));
    if (frame.placement().isCropped()) {
      Box part = frame.placement().part();
      String crop = part.width() + "x" + part.height() + "+" + part.x() + "+" + part.y();
      record.headers().add(CROP_HEADER, bytes(crop));
    }
    if (skewed) {
      record.headers().add(TIME_HEADER, bytes(time.toEpochMilli()));
    }
    if (live) {
      record.headers().add(LIVE_HEADER, bytes(true));
    }
    return record;
  }

  /** Returns where an image of this size lies, as far as its size and crop headers are sound. */
  public static Placement placement(@Nullable String size, @Nullable String crop, ImageSize image) {
    Box whole = box(size);
    Box part = crop == null ? whole : box(crop);
    boolean sound =
        part.width() >= image.width()
            && part.height() >= image.height()
            && whole.x() + whole.y() == 0
            && whole.intersect(part).equals(part)
            && Math.max(whole.width(), whole.height()) <= ImageDecoder.MAX_SIDE
            && (long) whole.width() * whole.height() <= ImageDecoder.MAX_PIXELS;
    return sound
        ? new Placement(new ImageSize(whole.width(), whole.height()), part)
        : Placement.of(image.width(), image.height());
  }

  private static Box box(@Nullable String header) {
    Matcher parts = PLACE.matcher(Objects.requireNonNullElse(header, ""));
    IntUnaryOperator number =
        group -> Integer.parseInt(Objects.requireNonNullElse(parts.group(group), "0"));
    return parts.matches()
        ? new Box(
            number.applyAsInt(3), number.applyAsInt(4), number.applyAsInt(1), number.applyAsInt(2))
        : Box.EMPTY;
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
