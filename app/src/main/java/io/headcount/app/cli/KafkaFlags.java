package io.headcount.app.cli;

import io.headcount.common.TextFiles;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.Topics;
import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that talks to Kafka. */
public final class KafkaFlags {
  private static final String SERVERS = "bootstrap.servers";

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "Kafka brokers, separated by commas.")
  private @Nullable String servers;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for SASL and TLS.")
  private @Nullable Path file;

  @Option(
      names = "--topic-prefix",
      paramLabel = "NAME",
      description = "What the topics' names start with (default: headcount).")
  private String prefix = Topics.DEFAULT.prefix();

  /** Returns the settings for an existing Kafka, which the user must have named. */
  public KafkaSettings settings() {
    return named()
        .orElseThrow(
            () -> new BadInputException("Say where Kafka is, with --bootstrap-servers HOST:PORT."));
  }

  /** Returns the settings if the user named a Kafka, by flag or in the file. */
  public Optional<KafkaSettings> named() {
    Map<String, String> client = new HashMap<>();
    if (file != null) {
      client.putAll(read(file));
    }
    if (servers != null) {
      client.put(SERVERS, servers);
    }
    if (file != null && !client.containsKey(SERVERS)) {
      throw new BadInputException(file + " has no " + SERVERS + "; add it or --bootstrap-servers.");
    }
    return client.isEmpty() ? Optional.empty() : Optional.of(new KafkaSettings(client, topics()));
  }

  /** Returns the names of the topics. */
  public Topics topics() {
    if (!prefix.matches("[A-Za-z0-9._-]{1,200}")) {
      throw new BadInputException("--topic-prefix takes up to 200 letters, digits, . _ and -.");
    }
    return new Topics(prefix);
  }

  private static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(TextFiles.read(file)));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(file + " has a bad \\u escape; write a backslash as \\\\.", e);
    }
    Map<String, String> client = new HashMap<>();
    properties.stringPropertyNames().forEach(k -> client.put(k, properties.getProperty(k).strip()));
    return client;
  }
}
