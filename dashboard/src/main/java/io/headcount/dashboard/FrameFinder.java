package io.headcount.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.MaskEvent;
import io.headcount.events.Topics;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the one frame that a mask event belongs to. The frames topic is never read through, so a
 * dashboard that nobody watches costs it nothing.
 */
final class FrameFinder implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(50);

  private final KafkaSettings kafka;
  private final ReentrantLock lock = new ReentrantLock(true);
  private @Nullable KafkaConsumer<byte[], byte[]> consumer;
  private boolean closed;

  FrameFinder(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  /** The frame's record, or null if Kafka no longer has it or does not answer. */
  @Nullable ConsumerRecord<byte[], byte[]> find(MaskEvent masks) {
    try {
      if (!lock.tryLock(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        return null;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
    try {
      return closed ? null : search(consumer(), masks);
    } catch (KafkaException | IllegalArgumentException e) {
      return null;
    } finally {
      lock.unlock();
    }
  }

  private @Nullable ConsumerRecord<byte[], byte[]> search(
      KafkaConsumer<byte[], byte[]> frames, MaskEvent masks) {
    Map<TopicPartition, Long> starts = placesToLook(frames, masks);
    frames.assign(starts.keySet());
    starts.forEach(frames::seek);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!starts.isEmpty() && System.nanoTime() - deadline < 0) {
      for (ConsumerRecord<byte[], byte[]> record : frames.poll(POLL)) {
        if (isFrameOf(masks, record)) {
          return record;
        }
        if (masks.origin() != null) {
          return null;
        }
      }
    }
    return null;
  }

  /** An event that does not say where its frame is still says when it was captured. */
  private Map<TopicPartition, Long> placesToLook(KafkaConsumer<?, ?> frames, MaskEvent masks) {
    String topic = kafka.topics().frames();
    MaskEvent.Origin origin = masks.origin();
    if (origin != null) {
      return Map.of(new TopicPartition(topic, origin.partition()), origin.offset());
    }
    Map<TopicPartition, Long> times = new HashMap<>();
    for (var info : frames.partitionsFor(topic, PATIENCE)) {
      times.put(new TopicPartition(topic, info.partition()), masks.time().toEpochMilli());
    }
    Map<TopicPartition, Long> offsets = new HashMap<>();
    frames
        .offsetsForTimes(times, PATIENCE)
        .forEach(
            (partition, found) -> {
              if (found != null) {
                offsets.put(partition, found.offset());
              }
            });
    return offsets;
  }

  private static boolean isFrameOf(MaskEvent masks, ConsumerRecord<byte[], byte[]> record) {
    String header = FrameRecords.header(record, Topics.FRAME_HEADER);
    String number = Objects.requireNonNullElse(header, Long.toString(record.offset()));
    return Arrays.equals(record.key(), masks.camera().getBytes(UTF_8))
        && number.strip().matches("0*" + masks.frame());
  }

  private KafkaConsumer<byte[], byte[]> consumer() {
    if (consumer == null) {
      Properties properties = kafka.properties();
      properties.remove("group.id");
      properties.putAll(
          Map.of(
              "enable.auto.commit", "false",
              "allow.auto.create.topics", "false",
              "auto.offset.reset", "none",
              // One batch a fetch, and no long wait on the fetch ahead that the next seek discards.
              "max.partition.fetch.bytes", "1",
              "fetch.max.wait.ms", "5"));
      consumer =
          new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
    return consumer;
  }

  @Override
  public void close() {
    lock.lock();
    try {
      closed = true;
      if (consumer != null) {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
      }
    } finally {
      lock.unlock();
    }
  }
}
