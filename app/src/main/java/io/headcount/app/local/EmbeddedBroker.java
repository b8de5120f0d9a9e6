package io.headcount.app.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.connectors.kafka.KafkaSettings;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real single-node Kafka broker, with Kafka's default limits on records and transactions. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";

  private final KafkaRaftServer server;
  private final String address;

  /** Starts on a free port, with what the folder holds from earlier runs. */
  public EmbeddedBroker(WorkDir dir) {
    this(dir, Ports.free(), Map.of());
  }

  /** Starts on the given port, whose listener is named {@code CLIENT}, with further settings. */
  public EmbeddedBroker(WorkDir dir, int port, Map<String, String> overrides) {
    Ports.requireFree(Ports.LOOPBACK, port);
    address = Ports.LOOPBACK + ":" + port;
    int controllerPort =
        IntStream.generate(Ports::free).filter(p -> p != port).findFirst().orElseThrow();
    Properties config = config(dir.kafka(), address, Ports.LOOPBACK + ":" + controllerPort);
    config.putAll(overrides);
    if (!Files.exists(dir.kafka().resolve("meta.properties"))) {
      format(dir.kafka());
    }
    server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    server.startup();
  }

  private static Properties config(Path dir, String address, String controller) {
    Properties config = new Properties();
    config.put("process.roles", "broker,controller");
    config.put("node.id", Integer.toString(NODE));
    config.put("log.dirs", dir.toString());
    config.put("listeners", "CLIENT://" + address + "," + CONTROLLER + "://" + controller);
    config.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
    config.put("inter.broker.listener.name", "CLIENT");
    config.put("controller.listener.names", CONTROLLER);
    config.put("controller.quorum.voters", NODE + "@" + controller);
    for (String internalTopic : List.of("offsets.topic", "transaction.state.log")) {
      config.put(internalTopic + ".replication.factor", "1");
      config.put(internalTopic + ".num.partitions", "1");
    }
    config.put("transaction.state.log.min.isr", "1");
    config.put("group.initial.rebalance.delay.ms", "0");
    config.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    return config;
  }

  private static void format(Path dir) {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(dir.toString())
          .setMetadataLogDirectory(dir.toString())
          .setControllerListenerName(CONTROLLER)
          .run();
    } catch (Exception e) {
      throw new IllegalStateException("Cannot prepare " + dir + " for Kafka", e);
    }
  }

  /** Returns the settings with which to reach this broker. */
  public KafkaSettings settings() {
    return KafkaSettings.of(address);
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
