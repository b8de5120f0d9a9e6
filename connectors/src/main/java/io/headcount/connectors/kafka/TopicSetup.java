package io.headcount.connectors.kafka;

import static java.util.Objects.requireNonNull;

import io.headcount.events.Topics;
import io.headcount.imaging.BadInputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and leaves those that exist as they are. */
public final class TopicSetup {
  /** Divides evenly among 1, 2, 3, 4, 6 or 12 subtasks. */
  public static final int DEFAULT_PARTITIONS = 12;

  private static final String RETENTION = "retention.ms";
  private static final String SEGMENT = "segment.ms";
  private static final String CLEANUP = "cleanup.policy";

  // Kafka deletes whole segments, so they must be much shorter than the retention.
  private static final Map<String, String> FRAMES =
      kept(Duration.ofHours(1), Duration.ofMinutes(5));
  private static final Map<String, String> MASKS = kept(Duration.ofDays(1), Duration.ofHours(1));
  private static final Map<String, String> FIGURES = kept(Duration.ofDays(7), Duration.ofDays(1));
  private static final Map<String, String> LATEST_PER_KEY =
      Map.of(CLEANUP, "compact", SEGMENT, millis(Duration.ofHours(1)));

  /**
   * A topic to create.
   *
   * @param essential the settings without which it is not safe to go on
   */
  private record Wanted(
      String name, int partitions, Map<String, String> settings, Set<String> essential) {
    boolean canDoWithLess() {
      return !essential.containsAll(settings.keySet());
    }

    /** Managed brokers refuse short segments most often, so those go first. */
    Wanted withLess() {
      Map<String, String> fewer = new HashMap<>(settings);
      if (fewer.remove(SEGMENT) == null) {
        fewer.keySet().retainAll(essential);
      }
      return new Wanted(name, partitions, fewer, essential);
    }

    void warnOfLess() {
      LoggerFactory.getLogger(TopicSetup.class)
          .warn(
              "Kafka refuses some settings of {}, so it has the broker's defaults but for {}; its"
                  + " records may be kept for another time than the manual says.",
              name,
              new TreeMap<>(settings));
    }

    NewTopic toNewTopic() {
      return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(settings);
    }

    String describe() {
      Map<String, String> needed = new TreeMap<>(settings);
      needed.remove(SEGMENT);
      return needed.entrySet().stream()
          .map(setting -> " --config " + setting)
          .collect(Collectors.joining("", "--topic " + name + " --partitions " + partitions, ""));
    }
  }

  private TopicSetup() {}

  /**
   * Connects, and creates what is missing with the broker's default replication.
   *
   * @throws BadInputException if the settings are wrong or Kafka refuses the login
   * @throws KafkaUnavailableException if Kafka does not answer
   */
  public static void ensure(KafkaSettings kafka, int partitions) {
    create(kafka, partitions, false);
  }

  /** Returns the topics that {@link #ensure} would create, and throws what it would. */
  public static List<String> rehearse(KafkaSettings kafka) {
    return create(kafka, DEFAULT_PARTITIONS, true);
  }

  /**
   * Returns whether the job can publish crossings, and warns if not. A deployment that was set up
   * for an earlier release may neither have their topic nor allow it, and must go on counting.
   */
  public static boolean ensureCrossings(KafkaSettings kafka) {
    Wanted topic = crossings(kafka);
    try (Admin admin = kafka.newAdmin()) {
      boolean exists =
          admin.listTopics().names().get().contains(topic.name())
              || createWhatIsAllowed(admin, List.of(topic), false).isEmpty();
      if (exists && mayReadAndWrite(admin, topic.name())) {
        return true;
      }
    } catch (ExecutionException | KafkaException e) {
      throw KafkaErrors.explain(kafka, e);
    } catch (InterruptedException e) {
      throw KafkaErrors.interrupted();
    }
    LoggerFactory.getLogger(TopicSetup.class)
        .warn(
            "Crossings are counted, but not published one by one, as {} refuses their topic. Have"
                + " it created ({}), let the job write and read it, and restart the job.",
            kafka,
            topic.describe());
    return false;
  }

  private static boolean mayReadAndWrite(Admin admin, String topic)
      throws ExecutionException, InterruptedException {
    var options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    try {
      TopicDescription found =
          admin.describeTopics(List.of(topic), options).allTopicNames().get().get(topic);
      Set<AclOperation> allowed = requireNonNull(found).authorizedOperations();
      return allowed == null || allowed.containsAll(Set.of(AclOperation.READ, AclOperation.WRITE));
    } catch (ExecutionException e) {
      // A broker learns of a new topic a moment after the controller has confirmed it.
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        return true;
      } else if (e.getCause() instanceof AuthorizationException) {
        return false;
      }
      throw e;
    }
  }

  private static List<String> create(KafkaSettings kafka, int partitions, boolean rehearsal) {
    try (Admin admin = kafka.newAdmin()) {
      Set<String> existing = admin.listTopics().names().get();
      List<Wanted> missing =
          wanted(kafka, partitions).filter(topic -> !existing.contains(topic.name())).toList();
      Map<Wanted, String> refused = createWhatIsAllowed(admin, missing, rehearsal);
      Set<String> names = refused.keySet().stream().map(Wanted::name).collect(Collectors.toSet());
      if (!Set.of(kafka.topics().crossings()).containsAll(names)) {
        throw new BadInputException(
            "%s refuses to create topics (%s); have these created: %s."
                .formatted(
                    kafka,
                    refused.values().iterator().next().replaceFirst("\\.$", ""),
                    missing.stream()
                        .filter(topic -> names.contains(topic.name()))
                        .map(Wanted::describe)
                        .collect(Collectors.joining("; "))));
      }
      return missing.stream().map(Wanted::name).filter(name -> !names.contains(name)).toList();
    } catch (ExecutionException | KafkaException e) {
      throw KafkaErrors.explain(kafka, e);
    } catch (InterruptedException e) {
      throw KafkaErrors.interrupted();
    }
  }

  /** Returns those that Kafka refuses even with their essential settings alone. */
  private static Map<Wanted, String> createWhatIsAllowed(
      Admin admin, List<Wanted> topics, boolean rehearsal)
      throws ExecutionException, InterruptedException {
    Map<Wanted, String> refused = attempt(admin, topics, rehearsal);
    while (refused.keySet().stream().anyMatch(Wanted::canDoWithLess)) {
      List<Wanted> modest =
          refused.keySet().stream().filter(Wanted::canDoWithLess).map(Wanted::withLess).toList();
      refused.keySet().removeIf(Wanted::canDoWithLess);
      refused.putAll(attempt(admin, modest, rehearsal));
      modest.stream().filter(topic -> !refused.containsKey(topic)).forEach(Wanted::warnOfLess);
    }
    return refused;
  }

  /** Returns those that Kafka refuses, each with its reason. */
  private static Map<Wanted, String> attempt(Admin admin, List<Wanted> topics, boolean rehearsal)
      throws ExecutionException, InterruptedException {
    Map<String, KafkaFuture<Void>> outcomes =
        admin
            .createTopics(
                topics.stream().map(Wanted::toNewTopic).toList(),
                new CreateTopicsOptions().validateOnly(rehearsal))
            .values();
    Map<Wanted, String> refused = new LinkedHashMap<>();
    for (Wanted topic : topics) {
      try {
        requireNonNull(outcomes.get(topic.name())).get();
      } catch (ExecutionException e) {
        Throwable cause = e.getCause();
        if (cause instanceof PolicyViolationException
            || cause instanceof InvalidConfigurationException
            || cause instanceof InvalidRequestException
            || cause instanceof AuthorizationException) {
          refused.put(topic, String.valueOf(cause.getMessage()));
        } else if (!(cause instanceof TopicExistsException)) { // Ingest and the job start together.
          throw e;
        }
      }
    }
    return refused;
  }

  private static Stream<Wanted> wanted(KafkaSettings kafka, int partitions) {
    Topics topics = kafka.topics();
    return Stream.of(
        // Kept for a broker's usual week, pictures would fill its disk and outstay their promise.
        new Wanted(topics.frames(), partitions, FRAMES, Set.of(RETENTION)),
        events(kafka.detectionsTopic(), 1, MASKS),
        events(topics.masks(), partitions, MASKS),
        events(topics.counts(), partitions, FIGURES),
        events(topics.rejects(), 1, FIGURES),
        events(topics.summaries(), 1, FIGURES),
        events(topics.alerts(), 1, FIGURES),
        events(topics.areas(), 1, FIGURES),
        crossings(kafka),
        compacted(kafka.siteTopic()),
        compacted(kafka.daysTopic()),
        compacted(topics.cameras()),
        compacted(kafka.ledgerTopic()));
  }

  private static Wanted crossings(KafkaSettings kafka) {
    return events(kafka.topics().crossings(), 1, FIGURES);
  }

  private static Wanted events(String name, int partitions, Map<String, String> settings) {
    return new Wanted(name, partitions, settings, Set.of());
  }

  private static Wanted compacted(String name) {
    return new Wanted(name, 1, LATEST_PER_KEY, Set.of(CLEANUP));
  }

  private static Map<String, String> kept(Duration retention, Duration segment) {
    return Map.of(RETENTION, millis(retention), SEGMENT, millis(segment));
  }

  private static String millis(Duration duration) {
    return Long.toString(duration.toMillis());
  }
}
