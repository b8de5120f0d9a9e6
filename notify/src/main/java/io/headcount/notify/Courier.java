package io.headcount.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.common.Backoff;
import io.headcount.connectors.kafka.KafkaErrors;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicScan;
import io.headcount.events.AlertEvent;
import io.headcount.events.EventJson;
import io.headcount.site.Receiver;
import io.headcount.site.ReceiverAddress;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the alerts to one receiver, in order, on a thread and under a consumer group of its own.
 * Its place moves only past what the receiver has confirmed, so a dead one loses nothing.
 */
final class Courier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration LAST_DELIVERIES = Duration.ofSeconds(3);

  /** Kafka forgets the place of a group that has been silent for a week. */
  private static final Duration COMMIT_EVERY = Duration.ofHours(1);

  /** Enough to hold the latest figures of the areas and the cameras, which are soon renewed. */
  private static final int FIGURES_READ_BACK = 100;

  private final ReceiverAddress address;
  private final Outlet outlet;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<TopicPartition, Long> delivered = new HashMap<>();
  private final List<TopicPartition> figures = new ArrayList<>();
  private final Thread thread = new Thread(this::run, "notify");
  private final CountDownLatch closing = new CountDownLatch(1);
  private Instant committedAt = Instant.MIN;
  private @Nullable String trouble;

  /** A receiver that is new gets the alerts from now on. */
  Courier(KafkaSettings kafka, Receiver receiver) {
    address = ReceiverAddress.parse(receiver.url().reveal()).orElseThrow();
    outlet =
        receiver.kind() == Receiver.Kind.MQTT
            ? new Mqtt(address, kafka)
            : new Webhook(address, receiver.secret());
    UUID name = UUID.nameUUIDFromBytes(address.uri().toString().getBytes(UTF_8));
    consumer = kafka.newConsumer(kafka.topics().prefix() + ".notify." + name);
    try {
      List<TopicPartition> alerts = TopicScan.partitions(consumer, kafka.topics().alerts());
      outlet.figureTopics().forEach(topic -> figures.addAll(TopicScan.partitions(consumer, topic)));
      consumer.assign(Stream.concat(alerts.stream(), figures.stream()).toList());
      Map<TopicPartition, OffsetAndMetadata> kept = consumer.committed(Set.copyOf(alerts));
      consumer
          .endOffsets(alerts)
          .forEach(
              (partition, end) -> {
                OffsetAndMetadata place = kept.get(partition);
                delivered.put(partition, place == null ? end : place.offset());
              });
      commit();
    } catch (RuntimeException e) {
      consumer.close();
      throw e instanceof KafkaException ? KafkaErrors.explain(kafka, e) : e;
    }
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    Backoff backoff = new Backoff();
    try {
      for (boolean again = true; again; ) {
        Instant start = Instant.now();
        try {
          serve();
        } catch (IOException | RuntimeException e) {
          complain(e);
        } finally {
          outlet.disconnect();
        }
        Duration worked = trouble == null ? Duration.between(start, Instant.now()) : Duration.ZERO;
        again = !closing.await(backoff.after(worked).toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      LOG.debug("Stopped in the middle of a delivery", e);
    } finally {
      Thread.interrupted();
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private void serve() throws IOException, InterruptedException {
    outlet.connect();
    delivered.forEach(consumer::seek);
    Map<TopicPartition, Long> starts = consumer.beginningOffsets(figures);
    consumer
        .endOffsets(figures)
        .forEach(
            (partition, end) ->
                consumer.seek(
                    partition,
                    Math.max(starts.getOrDefault(partition, 0L), end - FIGURES_READ_BACK)));
    while (closing.getCount() > 0 || !hasReadAllAlerts()) {
      List<ConsumerRecord<byte[], byte[]>> latest = new ArrayList<>();
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        if (delivered.containsKey(partition)) {
          deliver(record.value());
          delivered.put(partition, record.offset() + 1);
          commit();
        } else {
          latest.add(record);
        }
      }
      outlet.show(latest);
      if (trouble != null && hasReadAllAlerts()) {
        LOG.info("The receiver at {} is back, and has every alert.", address);
        trouble = null;
      }
      if (Instant.now().minus(COMMIT_EVERY).isAfter(committedAt)) {
        commit();
      }
    }
  }

  private boolean hasReadAllAlerts() {
    return consumer.endOffsets(delivered.keySet()).entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  private void deliver(byte @Nullable [] value) throws IOException, InterruptedException {
    byte[] json = Objects.requireNonNullElse(value, new byte[0]);
    AlertEvent alert;
    try {
      alert = EventJson.read(json, AlertEvent.class);
    } catch (IllegalArgumentException foreign) {
      LOG.warn("Passed over a record of the alerts topic that is no alert.");
      return;
    }
    outlet.deliver(alert, json);
  }

  private void commit() {
    Map<TopicPartition, OffsetAndMetadata> places = new HashMap<>();
    delivered.forEach((partition, offset) -> places.put(partition, new OffsetAndMetadata(offset)));
    consumer.commitSync(places);
    committedAt = Instant.now();
  }

  /** Others' messages may quote the address, so only the kind of their exception is told. */
  private void complain(Exception problem) {
    Throwable root = problem;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason =
        problem instanceof Refusal
            ? problem.getMessage()
            : (problem instanceof KafkaException ? "Kafka fails" : "it cannot be reached")
                + " ("
                + root.getClass().getSimpleName()
                + ")";
    if (!Objects.equals(reason, trouble) && closing.getCount() > 0) {
      LOG.warn("The receiver at {} gets nothing: {}. Its alerts wait in Kafka.", address, reason);
    }
    trouble = reason;
  }

  /** Asks it to deliver what is waiting and to stop. */
  void finish() {
    closing.countDown();
  }

  @Override
  public void close() {
    finish();
    try {
      thread.join(LAST_DELIVERIES.toMillis());
      thread.interrupt();
      thread.join(LAST_DELIVERIES.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
