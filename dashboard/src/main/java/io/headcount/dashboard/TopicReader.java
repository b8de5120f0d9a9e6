package io.headcount.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads one camera's past records for one request, and gives up before the browser does. */
final class TopicReader implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(12);
  private static final Duration POLL = Duration.ofMillis(50);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final byte[] key;
  private final long deadline = System.nanoTime() + PATIENCE.toNanos();

  TopicReader(KafkaSettings kafka, String camera) {
    // Each seek would otherwise wait for the fetch ahead that it discards.
    Map<String, String> client = new HashMap<>(kafka.client());
    client.put("fetch.max.wait.ms", "5");
    consumer = new KafkaSettings(client, kafka.topics()).newConsumer();
    key = camera.getBytes(UTF_8);
  }

  boolean has(String topic) {
    return !consumer.partitionsFor(topic, left()).isEmpty();
  }

  /** The oldest offset that Kafka still holds. */
  long beginning(String topic, int partition) {
    TopicPartition place = new TopicPartition(topic, partition);
    return Objects.requireNonNull(consumer.beginningOffsets(List.of(place), left()).get(place));
  }

  /** Hands over the records at these offsets, for as long as the taker wants more. */
  void read(String topic, Footage.Offsets range, Predicate<ConsumerRecord<byte[], byte[]>> taker) {
    TopicPartition place = new TopicPartition(topic, range.partition());
    consumer.assign(List.of(place));
    consumer.seek(place, range.first());
    while (consumer.position(place, left()) <= range.last()) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        boolean ours = record.value() != null && Arrays.equals(record.key(), key);
        if (record.offset() > range.last() || (ours && !taker.test(record))) {
          return;
        }
      }
    }
  }

  /** Hands over all the records that were written since then. */
  void readSince(String topic, Instant written, Consumer<ConsumerRecord<byte[], byte[]>> taker) {
    for (PartitionInfo info : consumer.partitionsFor(topic, left())) {
      TopicPartition place = new TopicPartition(topic, info.partition());
      OffsetAndTimestamp first =
          consumer.offsetsForTimes(Map.of(place, written.toEpochMilli()), left()).get(place);
      if (first != null) {
        long end = Objects.requireNonNull(consumer.endOffsets(List.of(place), left()).get(place));
        read(
            topic,
            new Footage.Offsets(info.partition(), first.offset(), end - 1),
            record -> {
              taker.accept(record);
              return true;
            });
      }
    }
  }

  /** Anyone can write to a topic, so an unreadable record gives null. */
  static <T extends Event> @Nullable T parse(ConsumerRecord<?, byte[]> record, Class<T> type) {
    try {
      return EventJson.read(record.value(), type);
    } catch (RuntimeException e) {
      return null;
    }
  }

  private Duration left() {
    long nanos = deadline - System.nanoTime();
    if (nanos <= 0) {
      throw new TimeoutException("Kafka took over " + PATIENCE.toSeconds() + " s.");
    }
    return Duration.ofNanos(nanos);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
