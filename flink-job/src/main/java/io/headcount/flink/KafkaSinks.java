package io.headcount.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import java.time.Duration;
import java.util.Properties;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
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
    String timeout = Long.toString(TRANSACTION_TIMEOUT.toMillis());
    Properties producer = kafka.eventProducerProperties();
    producer.putIfAbsent("transaction.timeout.ms", timeout);
    KafkaSink<T> sink =
        KafkaSink.<T>builder()
            .setKafkaProducerConfig(producer)
            .setRecordSerializer(new Json<>(topic))
            .setDeliveryGuarantee(
                exactlyOnce ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
            .setTransactionalIdPrefix(topic)
            .build();
    events.sinkTo(sink).name(name).uid(name + "-sink");
  }

  /** Stamps records with the time of writing: a camera's wrong clock must not steer retention. */
  private record Json<T extends Event>(String topic) implements KafkaRecordSerializationSchema<T> {
    @Override
    public ProducerRecord<byte[], byte[]> serialize(T event, KafkaSinkContext context, Long time) {
      String camera = event.camera();
      byte[] key = camera == null ? null : camera.getBytes(UTF_8);
      return new ProducerRecord<>(topic, key, EventJson.toBytes(event));
    }
  }
}
