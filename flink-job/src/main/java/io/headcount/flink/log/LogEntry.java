package io.headcount.flink.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.connectors.kafka.KafkaErrors;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.CameraEvent;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * One record of the detections topic. It holds one of its four kinds of news, or none if it is a
 * tick of the log's clock.
 *
 * @param masks the model's result for one frame
 * @param live whether that frame was live, and so may have overtaken those of a file
 * @param report a camera's state from ingest
 * @param site a record of the site topic
 */
public record LogEntry(
    int version,
    @Nullable MaskEvent masks,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean live,
    @Nullable CameraEvent report,
    @Nullable String site,
    @Nullable Correction correction) {
  public static final int VERSION = 1;
  public static final LogEntry TICK = new LogEntry(VERSION, null, false, null, null, null);

  private static final ObjectMapper JSON = EventJson.newMapper();

  /** The people who are in an area, as someone has counted them. */
  public record Correction(String area, int inside) {}

  public static LogEntry of(MaskEvent masks, boolean live) {
    return new LogEntry(VERSION, masks, live, null, null, null);
  }

  public static LogEntry of(CameraEvent report) {
    return new LogEntry(VERSION, null, false, report, null, null);
  }

  public static LogEntry of(Correction correction) {
    return new LogEntry(VERSION, null, false, null, null, correction);
  }

  public static LogEntry ofSite(byte[] record) {
    return new LogEntry(VERSION, null, false, null, new String(record, UTF_8), null);
  }

  /** Nothing for a record that this release cannot read. */
  public static Optional<LogEntry> decode(byte @Nullable [] json) {
    try {
      return Optional.ofNullable(json == null ? null : JSON.readValue(json, LogEntry.class))
          .filter(entry -> entry.version == VERSION && entry.isWhole());
    } catch (IOException foreign) {
      return Optional.empty();
    }
  }

  /** An entry that made the analytics throw would do so again at every restart. */
  private boolean isWhole() {
    return (masks == null || (masks.camera() != null && masks.time() != null))
        && (report == null || (report.camera() != null && report.state() != null))
        && (correction == null || (correction.area != null && correction.inside >= 0));
  }

  /** The id of the camera or area that it is about, or an empty one. */
  public String subject() {
    if (masks != null) {
      return masks.camera();
    }
    return report != null ? report.camera() : correction != null ? correction.area : "";
  }

  /** Every entry goes to the first partition, however many the topic has. */
  public ProducerRecord<byte[], byte[]> toRecord(String topic) {
    try {
      return new ProducerRecord<>(
          topic, 0, subject().getBytes(UTF_8), JSON.writeValueAsBytes(this));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes it from outside the job, and waits until Kafka has it. */
  public void append(KafkaSettings kafka) {
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(
            kafka.eventProducerProperties(),
            new ByteArraySerializer(),
            new ByteArraySerializer())) {
      producer.send(toRecord(kafka.detectionsTopic())).get();
    } catch (ExecutionException | KafkaException e) {
      throw KafkaErrors.explain(kafka, e);
    } catch (InterruptedException e) {
      throw KafkaErrors.interrupted();
    }
  }
}
