package io.headcount.flink.model;

import java.io.IOException;
import java.util.Properties;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.java.typeutils.ResultTypeQueryable;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.synchronization.FutureCompletingBlockingQueue;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaPartitionSplitReader;
import org.apache.flink.connector.kafka.source.reader.KafkaRecordEmitter;
import org.apache.flink.connector.kafka.source.reader.KafkaSourceReader;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.reader.fetcher.KafkaSourceFetcherManager;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Kafka's source, with checkpoints and committed offsets that stay behind the frames in the model.
 * So a checkpoint need neither store a frame nor wait for it, and a slow one holds up no other.
 */
public final class FrameSource
    implements Source<FrameRecord, KafkaPartitionSplit, KafkaSourceEnumState>,
        ResultTypeQueryable<FrameRecord> {
  private static final long serialVersionUID = 1L;

  private final KafkaSource<FrameRecord> kafka;
  private final KafkaRecordDeserializationSchema<FrameRecord> schema;
  private final Properties consumer;

  /** The schema and the properties are those of the source, which does not give them out. */
  public FrameSource(
      KafkaSource<FrameRecord> kafka,
      KafkaRecordDeserializationSchema<FrameRecord> schema,
      Properties consumer) {
    this.kafka = kafka;
    this.schema = schema;
    this.consumer = consumer;
  }

  @Override
  public SourceReader<FrameRecord, KafkaPartitionSplit> createReader(SourceReaderContext context) {
    FramesInHand inHand = FramesInHand.ofThisTask();
    inHand.holdBack();
    var queue =
        new FutureCompletingBlockingQueue<RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>>>();
    var metrics = new KafkaSourceReaderMetrics(context.metricGroup());
    var fetchers =
        new KafkaSourceFetcherManager(
            queue, () -> new KafkaPartitionSplitReader(consumer, context, metrics), finished -> {});
    return new KafkaSourceReader<>(
        queue, fetchers, new KafkaRecordEmitter<>(schema), new Configuration(), context, metrics) {
      @Override
      protected KafkaPartitionSplit toSplitType(String id, KafkaPartitionSplitState state) {
        long offset = Math.min(state.getCurrentOffset(), inHand.oldest(state.getPartition()));
        return new KafkaPartitionSplit(state.getTopicPartition(), offset);
      }
    };
  }

  @Override
  public Boundedness getBoundedness() {
    return kafka.getBoundedness();
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return kafka.createEnumerator(context);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    return kafka.restoreEnumerator(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return kafka.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return kafka.getEnumeratorCheckpointSerializer();
  }

  @Override
  public TypeInformation<FrameRecord> getProducedType() {
    return kafka.getProducedType();
  }
}
