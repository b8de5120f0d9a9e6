package io.headcount.connectors.kafka;

import io.headcount.events.Topics;
import java.io.Serializable;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Where Kafka is and how to log in to it.
 *
 * @param client properties for every client, {@code bootstrap.servers} among them
 * @param topics the names of the topics
 */
public record KafkaSettings(Map<String, String> client, Topics topics) implements Serializable {
  private static final String SERVERS = "bootstrap.servers";

  /** Copies the map. */
  public KafkaSettings {
    client = Map.copyOf(client);
  }

  /** Returns settings for a broker that asks for no login, with the default topics. */
  public static KafkaSettings of(String bootstrapServers) {
    return new KafkaSettings(Map.of(SERVERS, bootstrapServers), Topics.DEFAULT);
  }

  /** Returns these settings with other topics. */
  public KafkaSettings withTopics(Topics others) {
    return new KafkaSettings(client, others);
  }

  /** Returns the brokers' addresses. */
  public String servers() {
    return client.getOrDefault(SERVERS, "");
  }

  /** Returns the consumer group in which the job records how far it has read. */
  public String jobGroup() {
    return topics.prefix() + ".job";
  }

  /** Returns the user's properties, for any kind of client. */
  public Properties properties() {
    return properties(Map.of());
  }

  /** Returns the user's properties, laid over these defaults. */
  public Properties properties(Map<String, String> defaults) {
    Properties properties = new Properties();
    properties.put("enable.metrics.push", "false");
    properties.putAll(defaults);
    properties.putAll(client);
    return properties;
  }

  /** Returns a consumer of committed records that belongs to no group. */
  public KafkaConsumer<byte[], byte[]> newConsumer() {
    Properties properties =
        properties(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest"));
    properties.remove("group.id");
    properties.put("enable.auto.commit", "false");
    properties.put("allow.auto.create.topics", "false");
    return new KafkaConsumer<>(
        properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /** Leaves the properties out, as they hold passwords. */
  @Override
  public String toString() {
    return "Kafka at " + servers();
  }
}
