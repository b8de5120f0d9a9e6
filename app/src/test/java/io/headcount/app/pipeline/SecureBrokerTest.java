package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.Outcome;
import io.headcount.app.cli.KafkaFlags;
import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.Ports;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Every client logs in with the user's properties, and rides out a restart of the broker. */
class SecureBrokerTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"me\" ";
  private static final Map<String, String> SASL_LISTENER =
      Map.of(
          "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
          "sasl.enabled.mechanisms", "PLAIN",
          "sasl.mechanism.inter.broker.protocol", "PLAIN",
          "listener.name.client.plain.sasl.jaas.config",
              LOGIN + "password=\"s3cret\" user_me=\"s3cret\";");

  @TempDir Path dir;
  private final int port = Ports.free();

  @Test
  void nothingIsLostBehindALoginWhenTheBrokerRestarts() throws Exception {
    Path right = properties("password=\"s3cret\";");
    KafkaSettings kafka =
        CommandLine.populateCommand(new KafkaFlags(), "--kafka-config=" + right).settings();
    Path video = Fixtures.copy("small.mp4", dir);
    try (WorkDir work = WorkDir.open(dir)) {
      EmbeddedBroker broker = new EmbeddedBroker(work, port, SASL_LISTENER);
      try {
        assertRefused("password=\"hunter2\";", "refused");
        assertRefused("password=x hunter2;", "sasl.jaas.config");
        TopicSetup.ensure(kafka, 2);

        CompletableFuture<Outcome> run =
            CompletableFuture.supplyAsync(
                () -> Outcome.of("run", video, "--fps=5", "--kafka-config", right));
        try (TopicReader counts = new TopicReader(kafka, kafka.topics().counts())) {
          Fixtures.eventually().until(() -> run.isDone() || !counts.records().isEmpty());
        }
        broker.close();
        broker = new EmbeddedBroker(work, port, SASL_LISTENER);

        Outcome outcome = run.get(Fixtures.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(
                outcome
                    .out()
                    .lines()
                    .map(line -> EventJson.read(line, CountEvent.class).frame())
                    .distinct())
            .isEqualTo(LongStream.range(0, 30).boxed().toList());
      } finally {
        broker.close();
      }
    }
  }

  private void assertRefused(String password, String hint) throws IOException {
    Outcome outcome = Outcome.of("tail", "--exit", "--kafka-config", properties(password));
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).contains(hint).doesNotContain("hunter2");
  }

  /** Written as Notepad would: with a byte order mark and CRLF. */
  private Path properties(String password) throws IOException {
    String text =
        String.join(
            "\r\n",
            "\uFEFFbootstrap.servers=127.0.0.1:" + port,
            "security.protocol=SASL_PLAINTEXT ",
            "sasl.mechanism=PLAIN",
            "sasl.jaas.config=" + LOGIN + password);
    return Files.writeString(Files.createTempFile(dir, "kafka", ".properties"), text);
  }
}
