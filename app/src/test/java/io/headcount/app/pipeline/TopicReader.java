package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicScan;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** A plain Kafka consumer of one topic's committed records. */
final class TopicReader implements AutoCloseable {
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();

  TopicReader(KafkaSettings kafka, String topic) {
    Properties properties = kafka.properties(Map.of("isolation.level", "read_committed"));
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(TopicScan.partitions(consumer, topic));
    consumer.seekToBeginning(consumer.assignment());
  }

  /** Returns all records so far. */
  List<ConsumerRecord<byte[], byte[]>> records() {
    TopicScan.toEnd(consumer, records::add);
    return records;
  }

  List<ConsumerRecord<byte[], byte[]>> records(String camera) {
    return records().stream().filter(r -> Arrays.equals(r.key(), camera.getBytes(UTF_8))).toList();
  }

  List<Long> frameNumbers(String camera) {
    return records(camera).stream()
        .map(r -> Long.valueOf(FrameRecords.header(r, "frame")))
        .toList();
  }

  <T extends Event> List<T> events(Class<T> type) {
    return records().stream().map(record -> EventJson.read(record.value(), type)).toList();
  }

  <T extends Event> List<T> events(Class<T> type, String camera) {
    return records(camera).stream().map(record -> EventJson.read(record.value(), type)).toList();
  }

  /** Waits for a camera's events to number at least so many, and returns them. */
  <T extends Event> List<T> awaitEvents(Class<T> type, String camera, int count) {
    return Fixtures.eventually().until(() -> events(type, camera), all -> all.size() >= count);
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
