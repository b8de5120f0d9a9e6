package io.headcount.connectors.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What earlier runs of the job have last published of one camera.
 *
 * @param last its latest count event
 * @param origin the frame of that event; unknown if release 0.1.0 wrote it
 * @param offsets those of the recently counted frames, in that frame's partition
 */
public record PublishedCounts(
    CountEvent last, MaskEvent.@Nullable Origin origin, Set<Long> offsets) {
  /** The header of a count record that names its frame, as {@code partition/offset}. */
  private static final String ORIGIN_HEADER = "origin";

  private static final Pattern ORIGIN = Pattern.compile("(\\d{1,9})/(\\d{1,18})");

  /** Several checkpoints' worth, unless one partition takes hundreds of frames a second. */
  private static final int RECORDS_A_PARTITION = 2000;

  /** Returns the header for the count record of this frame. */
  public static Header header(MaskEvent.Origin origin) {
    return new RecordHeader(
        ORIGIN_HEADER, (origin.partition() + "/" + origin.offset()).getBytes(UTF_8));
  }

  /** Reads the end of the counts topic, by camera. */
  public static Map<String, PublishedCounts> read(KafkaSettings kafka) {
    Map<String, PublishedCounts> cameras = new HashMap<>();
    try (KafkaConsumer<byte[], byte[]> consumer = kafka.newConsumer()) {
      consumer.assign(TopicScan.partitions(consumer, kafka.topics().counts()));
      Map<TopicPartition, Long> starts = consumer.beginningOffsets(consumer.assignment());
      consumer
          .endOffsets(consumer.assignment())
          .forEach(
              (partition, end) ->
                  consumer.seek(
                      partition,
                      Math.max(starts.getOrDefault(partition, 0L), end - RECORDS_A_PARTITION)));
      TopicScan.toEnd(consumer, record -> note(record, cameras));
    } catch (AuthorizationException e) {
      LoggerFactory.getLogger(PublishedCounts.class)
          .warn(
              "The job may not read {}, so totals can step back after a crash; allow it to.",
              kafka.topics().counts());
    }
    return cameras;
  }

  private static void note(
      ConsumerRecord<byte[], byte[]> record, Map<String, PublishedCounts> cameras) {
    CountEvent event;
    try {
      event =
          EventJson.read(Objects.requireNonNullElse(record.value(), new byte[0]), CountEvent.class);
    } catch (IllegalArgumentException foreign) {
      return;
    }
    Matcher place =
        ORIGIN.matcher(Objects.requireNonNullElse(FrameRecords.header(record, ORIGIN_HEADER), ""));
    PublishedCounts before = cameras.get(event.camera());
    Set<Long> offsets = before == null ? new HashSet<>() : before.offsets();
    MaskEvent.Origin origin = null;
    if (place.matches()) {
      origin =
          new MaskEvent.Origin(Integer.parseInt(place.group(1)), Long.parseLong(place.group(2)));
      offsets.add(origin.offset());
    }
    cameras.put(event.camera(), new PublishedCounts(event, origin, offsets));
  }
}
