package io.headcount.connectors.kafka;

import io.headcount.events.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing, and leaves those that exist as they are. */
public final class TopicSetup {
  /** Divides evenly among 1, 2, 3, 4, 6 or 12 subtasks. */
  public static final int DEFAULT_PARTITIONS = 12;

  // Kafka deletes whole segments, so they must be much shorter than the retention.
  private static final Map<String, String> FRAMES =
      kept(Duration.ofHours(1), Duration.ofMinutes(5));
  private static final Map<String, String> MASKS = kept(Duration.ofDays(1), Duration.ofHours(1));
  private static final Map<String, String> FIGURES = kept(Duration.ofDays(7), Duration.ofDays(1));
  private static final Map<String, String> LATEST_PER_CAMERA =
      Map.of("cleanup.policy", "compact", "segment.ms", millis(Duration.ofHours(1)));

  private TopicSetup() {}

  /**
   * Connects, and creates what is missing with the broker's default replication.
   *
   * @throws BadInputException if the settings are wrong or Kafka refuses the login
   * @throws KafkaUnavailableException if Kafka does not answer
   */
  public static void ensure(KafkaSettings kafka, int partitions) {
    try (Admin admin = kafka.newAdmin()) {
      Set<String> existing = admin.listTopics().names().get();
      List<NewTopic> missing =
          wanted(kafka, partitions).filter(topic -> !existing.contains(topic.name())).toList();
      for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
        awaitCreation(creation);
      }
    } catch (ExecutionException | KafkaException e) {
      throw KafkaErrors.explain(kafka, e);
    } catch (InterruptedException e) {
      throw KafkaErrors.interrupted();
    }
  }

  private static void awaitCreation(KafkaFuture<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      // Ingest and the job may start together.
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private static Stream<NewTopic> wanted(KafkaSettings kafka, int partitions) {
    Topics topics = kafka.topics();
    return Stream.of(
        topic(topics.frames(), partitions, FRAMES),
        topic(topics.masks(), partitions, MASKS),
        topic(topics.counts(), partitions, FIGURES),
        topic(topics.rejects(), 1, FIGURES),
        topic(topics.summaries(), 1, FIGURES),
        topic(topics.alerts(), 1, FIGURES),
        topic(topics.cameras(), 1, LATEST_PER_CAMERA),
        topic(kafka.ledgerTopic(), 1, LATEST_PER_CAMERA));
  }

  private static NewTopic topic(String name, int partitions, Map<String, String> config) {
    return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(config);
  }

  private static Map<String, String> kept(Duration retention, Duration segment) {
    return Map.of("retention.ms", millis(retention), "segment.ms", millis(segment));
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
