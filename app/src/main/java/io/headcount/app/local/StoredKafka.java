package io.headcount.app.local;

import io.headcount.connectors.kafka.KafkaSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The Kafka of a data folder: that of the command which is using it, or one started for a moment.
 */
public final class StoredKafka {
  private StoredKafka() {}

  public static void use(Path dataDir, Consumer<KafkaSettings> reader) throws IOException {
    Optional<String> running = WorkDir.addressOfRunningKafka(dataDir);
    if (running.isPresent()) {
      reader.accept(KafkaSettings.of(running.get()));
      return;
    }
    try (WorkDir dir = WorkDir.open(dataDir);
        EmbeddedBroker broker = new EmbeddedBroker(dir)) {
      reader.accept(broker.settings());
    }
  }
}
