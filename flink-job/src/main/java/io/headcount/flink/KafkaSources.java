package io.headcount.flink;

import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.CameraEvent;
import io.headcount.events.EventJson;
import io.headcount.flink.analytics.JsonType;
import io.headcount.flink.model.FrameRecord;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The job's inputs. Without a checkpoint they start where the last job stopped. */
final class KafkaSources {
  private final KafkaSettings kafka;

  KafkaSources(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  DataStream<FrameRecord> frames(StreamExecutionEnvironment env) {
    return read(env, "frames", kafka.topics().frames(), new Frames());
  }

  DataStream<CameraEvent> cameras(StreamExecutionEnvironment env) {
    return read(env, "cameras", kafka.topics().cameras(), new Cameras());
  }

  DataStream<byte[]> site(StreamExecutionEnvironment env) {
    return read(env, "site", kafka.siteTopic(), new Values()).setParallelism(1);
  }

  @SuppressWarnings("deprecation") // The connector takes no other type for the reset strategy.
  private <T> SingleOutputStreamOperator<T> read(
      StreamExecutionEnvironment env,
      String name,
      String topic,
      KafkaRecordDeserializationSchema<T> schema) {
    KafkaSource<T> source =
        KafkaSource.<T>builder()
            .setProperties(kafka.properties(Map.of("isolation.level", "read_committed")))
            .setGroupId(kafka.jobGroup())
            .setClientIdPrefix(kafka.jobGroup() + "." + name)
            .setTopics(topic)
            .setStartingOffsets(OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST))
            .setDeserializer(schema)
            .build();
    // No watermarks: each camera has its own clock, and analytics follows each by itself.
    return env.fromSource(source, WatermarkStrategy.noWatermarks(), name).uid(name + "-source");
  }

  private static final class Values implements KafkaRecordDeserializationSchema<byte[]> {
    private static final long serialVersionUID = 1L;

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<byte[]> out) {
      if (record.value() != null) {
        out.collect(record.value());
      }
    }

    @Override
    public TypeInformation<byte[]> getProducedType() {
      return PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;
    }
  }

  private static final class Frames implements KafkaRecordDeserializationSchema<FrameRecord> {
    private static final long serialVersionUID = 1L;

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<FrameRecord> out) {
      out.collect(FrameRecord.of(record));
    }

    @Override
    public TypeInformation<FrameRecord> getProducedType() {
      return TypeInformation.of(FrameRecord.class);
    }
  }

  private static final class Cameras implements KafkaRecordDeserializationSchema<CameraEvent> {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(Cameras.class);

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<CameraEvent> out) {
      if (record.value() == null) {
        return;
      }
      CameraEvent event;
      try {
        event = EventJson.read(record.value(), CameraEvent.class);
      } catch (IllegalArgumentException e) {
        LOG.warn("Passed over record {} of {}: no camera event.", record.offset(), record.topic());
        return;
      }
      out.collect(event);
    }

    @Override
    public TypeInformation<CameraEvent> getProducedType() {
      return JsonType.of(CameraEvent.class);
    }
  }
}
