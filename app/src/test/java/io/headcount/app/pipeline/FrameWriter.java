package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.KafkaSettings;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A plain Kafka producer for the frames topic. */
final class FrameWriter implements AutoCloseable {
  private static final long START = System.currentTimeMillis();

  private final KafkaProducer<byte[], byte[]> producer;
  private final String topic;

  FrameWriter(KafkaSettings kafka) {
    topic = kafka.topics().frames();
    producer =
        new KafkaProducer<>(
            kafka.properties(), new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** Sends a frame whose time follows from its number, so that sending it again is a replay. */
  RecordMetadata frame(String camera, long number, byte[] image) throws Exception {
    return send(camera.getBytes(UTF_8), Long.toString(number), START + 100 * number, image);
  }

  RecordMetadata send(byte[] key, String frameHeader, Long time, byte[] value) throws Exception {
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, null, time, key, value);
    if (frameHeader != null) {
      record.headers().add("frame", frameHeader.getBytes(UTF_8));
    }
    return send(record);
  }

  RecordMetadata send(ProducerRecord<byte[], byte[]> record) throws Exception {
    return producer.send(record).get();
  }

  /** Sends without waiting. */
  void post(ProducerRecord<byte[], byte[]> record) {
    producer.send(record);
  }

  @Override
  public void close() {
    producer.close();
  }
}
