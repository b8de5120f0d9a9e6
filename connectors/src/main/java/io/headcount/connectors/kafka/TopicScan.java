package io.headcount.connectors.kafka;

import io.headcount.imaging.BadInputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;

/** Reads what a topic holds now, and stops. */
public final class TopicScan {
  private static final Duration POLL = Duration.ofMillis(200);

  private TopicScan() {}

  /** Returns a topic's partitions, or throws if there is no such topic. */
  public static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
    List<PartitionInfo> partitions = consumer.partitionsFor(topic);
    // A broker learns of a new topic a moment after the controller has confirmed it.
    for (int tries = 0; partitions.isEmpty() && tries < 25; tries++) {
      LockSupport.parkNanos(POLL.toNanos());
      partitions = consumer.partitionsFor(topic);
    }
    if (partitions.isEmpty()) {
      throw new BadInputException(
          "Kafka has no topic " + topic + "; start ingest or the job first.");
    }
    return partitions.stream().map(info -> new TopicPartition(topic, info.partition())).toList();
  }

  /** Hands over the records from the consumer's positions to its partitions' present ends. */
  public static <K, V> void toEnd(KafkaConsumer<K, V> consumer, Consumer<ConsumerRecord<K, V>> to) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    while (ends.entrySet().stream().anyMatch(e -> consumer.position(e.getKey()) < e.getValue())) {
      consumer.poll(POLL).forEach(to);
    }
  }
}
