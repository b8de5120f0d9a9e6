package io.headcount.connectors.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.KafkaErrors;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicScan;
import io.headcount.events.EventJson;
import io.headcount.events.Topics;
import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * What earlier runs of ingest left behind about each camera, in a compacted topic: it keeps frame
 * numbers unique across restarts, and lets a file go on where it stopped.
 */
final class Ledger {
  private static final int VERSION = 1;
  private static final ObjectMapper JSON = EventJson.newMapper();

  /**
   * One camera's record.
   *
   * @param nextFrame no frame has had this number or a higher one
   * @param play the file that the camera was in the middle of, if any
   * @param played how much of a live camera's playlist has been counted
   */
  record Entry(int version, long nextFrame, @Nullable Play play, @Nullable Long played) {}

  /**
   * One pass over a file.
   *
   * @param recording the file's fingerprint
   * @param firstFrame the number of its first frame
   * @param startMillis the time of its first frame
   * @param confirmed Kafka has at least the frames below this number
   */
  record Play(String recording, long firstFrame, long startMillis, long confirmed) {}

  private final KafkaSettings kafka;
  private final Map<String, Entry> entries;

  private Ledger(KafkaSettings kafka, Map<String, Entry> entries) {
    this.kafka = kafka;
    this.entries = entries;
  }

  static Ledger read(KafkaSettings kafka) {
    Map<String, Entry> entries = new HashMap<>();
    try (KafkaConsumer<byte[], byte[]> consumer = kafka.newConsumer()) {
      consumer.assign(TopicScan.partitions(consumer, kafka.ledgerTopic()));
      consumer.seekToBeginning(consumer.assignment());
      TopicScan.toEnd(
          consumer,
          record -> {
            if (record.key() != null) {
              entries.compute(new String(record.key(), UTF_8), (id, old) -> parse(record));
            }
          });
    } catch (KafkaException e) {
      throw KafkaErrors.explain(kafka, e);
    }
    return new Ledger(kafka, entries);
  }

  private static @Nullable Entry parse(ConsumerRecord<byte[], byte[]> record) {
    try {
      return record.value() == null ? null : JSON.readValue(record.value(), Entry.class);
    } catch (IOException e) {
      throw new BadInputException(
          "Topic " + record.topic() + " holds a foreign record; choose another --topic-prefix.", e);
    }
  }

  Entry entry(String camera) {
    return entries.getOrDefault(camera, new Entry(VERSION, 0, null, null));
  }

  void write(
      Outbox outbox, String camera, long nextFrame, @Nullable Play play, @Nullable Long played) {
    try {
      byte[] json = JSON.writeValueAsBytes(new Entry(VERSION, nextFrame, play, played));
      outbox.send(kafka.ledgerTopic(), camera, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Finds the last frame of a play in the frames topic, since the ledger lags behind it. */
  Optional<Receipt> lastFrameOf(String camera, Play play) {
    byte[] key = camera.getBytes(UTF_8);
    AtomicReference<Receipt> last = new AtomicReference<>();
    try (KafkaConsumer<byte[], byte[]> consumer = kafka.newConsumer()) {
      String topic = kafka.topics().frames();
      int partitions = TopicScan.partitions(consumer, topic).size();
      TopicPartition home =
          new TopicPartition(topic, BuiltInPartitioner.partitionForKey(key, partitions));
      consumer.assign(List.of(home));
      consumer.seekToBeginning(consumer.assignment());
      TopicScan.toEnd(
          consumer,
          record -> {
            String number = FrameRecords.header(record, Topics.FRAME_HEADER);
            if (Arrays.equals(record.key(), key)
                && number != null
                && number.matches("[0-9]{1,18}")) {
              last.set(new Receipt(Long.parseLong(number), home, record.offset()));
            }
          });
    } catch (KafkaException e) {
      throw KafkaErrors.explain(kafka, e);
    }
    return Optional.ofNullable(last.get()).filter(receipt -> receipt.frame() >= play.firstFrame());
  }
}
