package io.headcount.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.PublishedCounts;
import io.headcount.events.AreaEvent;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import io.headcount.flink.analytics.Counted;
import io.headcount.reports.DayRecord;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The job's outputs: events as JSON, keyed by camera. */
final class KafkaSinks {
  // The most that a default broker allows. Flink's own default, an hour, fails at start.
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

  private final KafkaSettings kafka;
  private final boolean exactlyOnce;

  KafkaSinks(KafkaSettings kafka, boolean exactlyOnce) {
    this.kafka = kafka;
    this.exactlyOnce = exactlyOnce;
  }

  <T extends Event> void write(DataStream<T> events, String name, String topic) {
    write(events, name, topic, event -> record(topic, event));
  }

  /** Each names its frame, by which a restarted job knows what it has published. */
  void writeCounts(DataStream<Counted> counts) {
    String topic = kafka.topics().counts();
    write(
        counts,
        "counts",
        topic,
        counted -> {
          ProducerRecord<byte[], byte[]> record = record(topic, counted.counts());
          if (counted.origin() != null) {
            record.headers().add(PublishedCounts.header(counted.origin()));
          }
          return record;
        });
  }

  void writeDays(DataStream<DayRecord> days) {
    String topic = kafka.daysTopic();
    write(days, "days", topic, day -> new ProducerRecord<>(topic, day.key(), day.encode()));
  }

  private <T> void write(DataStream<T> events, String name, String topic, Encoding<T> encoding) {
    String timeout = Long.toString(TRANSACTION_TIMEOUT.toMillis());
    Properties producer = kafka.eventProducerProperties();
    producer.putIfAbsent("transaction.timeout.ms", timeout);
    KafkaSink<T> sink =
        KafkaSink.<T>builder()
            .setKafkaProducerConfig(producer)
            .setRecordSerializer(new ToTopic<>(topic, encoding))
            .setDeliveryGuarantee(
                exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
            .setTransactionalIdPrefix(topic)
            // The default makes a new id at each checkpoint, and a broker keeps each for a week.
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .build();
    events.sinkTo(sink).name(name).uid(name + "-sink");
  }

  /** Stamped with the time of writing: a camera's wrong clock must not steer retention. */
  private static ProducerRecord<byte[], byte[]> record(String topic, Event event) {
    String id = event instanceof AreaEvent area ? area.area() : event.camera();
    byte[] key = id == null ? null : id.getBytes(UTF_8);
    return new ProducerRecord<>(topic, key, EventJson.toBytes(event));
  }

  private interface Encoding<T> extends Function<T, ProducerRecord<byte[], byte[]>>, Serializable {}

  private record ToTopic<T>(String topic, Encoding<T> encoding)
      implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {
    /** By this the sink finds the transactions that an earlier run left open. */
    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
    }

    @Override
    public ProducerRecord<byte[], byte[]> serialize(T event, KafkaSinkContext context, Long time) {
      return encoding.apply(event);
    }
  }
}
