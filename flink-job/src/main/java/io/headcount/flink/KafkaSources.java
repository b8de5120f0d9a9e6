package io.headcount.flink;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.CameraEvent;
import io.headcount.events.EventJson;
import io.headcount.flink.analytics.JsonType;
import io.headcount.flink.log.LogEntry;
import io.headcount.flink.log.Logged;
import io.headcount.flink.model.FrameRecord;
import io.headcount.flink.model.FrameSource;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The job's inputs. Without a checkpoint they start where the last job stopped. */
final class KafkaSources {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaSources.class);

  private final KafkaSettings kafka;

  KafkaSources(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  /** The frames that may not be skipped. The group's offsets in the frames topic are theirs. */
  DataStream<FrameRecord> recordedFrames(StreamExecutionEnvironment env) {
    return frames(env, "frames", false);
  }

  DataStream<FrameRecord> liveFrames(StreamExecutionEnvironment env) {
    return frames(env, "live-frames", true);
  }

  DataStream<LogEntry> cameras(StreamExecutionEnvironment env) {
    var reports = new Schema<>(JsonType.of(LogEntry.class), KafkaSources::report);
    return inOrder(env, "cameras", kafka.topics().cameras(), reports);
  }

  DataStream<LogEntry> site(StreamExecutionEnvironment env) {
    var sites =
        new Schema<>(
            JsonType.of(LogEntry.class),
            record -> Optional.ofNullable(record.value()).map(LogEntry::ofSite));
    return inOrder(env, "site", kafka.siteTopic(), sites);
  }

  DataStream<Logged> log(StreamExecutionEnvironment env) {
    var entries = new Schema<>(JsonType.of(Logged.class), KafkaSources::logged);
    return inOrder(env, "detections", kafka.detectionsTopic(), entries);
  }

  private DataStream<FrameRecord> frames(
      StreamExecutionEnvironment env, String name, boolean live) {
    Schema<FrameRecord> frames =
        new Schema<>(
            TypeInformation.of(FrameRecord.class),
            record -> Optional.of(FrameRecord.of(record)).filter(frame -> frame.live() == live));
    KafkaSource<FrameRecord> source = source(name, kafka.topics().frames(), frames);
    return read(env, name, new FrameSource(source, kafka, live, frames, consumer(name)));
  }

  private static Optional<LogEntry> report(ConsumerRecord<byte[], byte[]> record) {
    try {
      return Optional.ofNullable(record.value())
          .map(json -> LogEntry.of(EventJson.read(json, CameraEvent.class)));
    } catch (IllegalArgumentException e) {
      LOG.warn("Passed over record {} of {}: no camera event.", record.offset(), record.topic());
      return Optional.empty();
    }
  }

  private static Optional<Logged> logged(ConsumerRecord<byte[], byte[]> record) {
    Optional<LogEntry> entry =
        LogEntry.decode(record.value()).filter(any -> record.partition() == 0);
    if (entry.isEmpty()) {
      LOG.warn("Passed over record {} of {}: not the job's own.", record.offset(), record.topic());
    }
    return entry.map(read -> new Logged(record.offset(), record.timestamp(), read));
  }

  private <T> DataStream<T> inOrder(
      StreamExecutionEnvironment env, String name, String topic, Schema<T> schema) {
    return read(env, name, source(name, topic, schema)).setParallelism(1);
  }

  private Properties consumer(String name) {
    Properties consumer =
        kafka.properties(
            Map.of("isolation.level", "read_committed", "enable.auto.commit", "false"));
    consumer.put("group.id", kafka.jobGroup());
    consumer.put("client.id.prefix", kafka.jobGroup() + "." + name);
    consumer.put("auto.offset.reset", "earliest");
    consumer.put("key.deserializer", ByteArrayDeserializer.class.getName());
    consumer.put("value.deserializer", ByteArrayDeserializer.class.getName());
    return consumer;
  }

  @SuppressWarnings("deprecation") // The connector takes no other type for the reset strategy.
  private <T> KafkaSource<T> source(String name, String topic, Schema<T> schema) {
    return KafkaSource.<T>builder()
        .setProperties(consumer(name))
        .setTopics(topic)
        .setStartingOffsets(OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST))
        .setDeserializer(schema)
        .build();
  }

  private static <T> SingleOutputStreamOperator<T> read(
      StreamExecutionEnvironment env, String name, Source<T, ?, ?> source) {
    // No watermarks: each camera has its own clock, and analytics follows each by itself.
    return env.fromSource(source, WatermarkStrategy.noWatermarks(), name).uid(name + "-source");
  }

  private interface Decoding<T> extends Serializable {
    Optional<T> decode(ConsumerRecord<byte[], byte[]> record);
  }

  private record Schema<T>(TypeInformation<T> type, Decoding<T> decoding)
      implements KafkaRecordDeserializationSchema<T> {
    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<T> out) {
      decoding.decode(record).ifPresent(out::collect);
    }

    @Override
    public TypeInformation<T> getProducedType() {
      return type;
    }
  }
}
