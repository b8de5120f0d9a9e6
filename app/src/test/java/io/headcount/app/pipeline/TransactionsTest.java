package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.LocalJob;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.site.Site;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dcheckpoints=1000} makes it the long run. */
class TransactionsTest {
  private static final int CHECKPOINTS = Integer.getInteger("checkpoints", 40);

  /** Seven sinks, each with one open transaction and a few that wait for their commit. */
  private static final int MOST_IDS = 7 * 5;

  @Test
  void transactionalIdsAreUsedAgainHoweverManyCheckpointsPass(@TempDir Path dir) throws Exception {
    byte[] image = Fixtures.jpegs(1, 64).get(0);
    Configuration quick = new Configuration();
    quick.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMillis(50));
    try (WorkDir work = WorkDir.open(dir);
        EmbeddedBroker broker = new EmbeddedBroker(work);
        Admin admin = broker.settings().newAdmin()) {
      KafkaSettings kafka = broker.settings();
      TopicSetup.ensure(kafka, 1);
      try (LocalJob job = new LocalJob(Fixtures.job(kafka, Site.EMPTY, true), work, quick);
          FrameWriter writer = new FrameWriter(kafka);
          TopicReader counts = new TopicReader(kafka, kafka.topics().counts())) {
        // Each count shows only with a checkpoint of its own.
        for (int frame = 1; frame <= CHECKPOINTS; frame++) {
          writer.frame("door", frame, image);
          int sent = frame;
          Fixtures.eventually()
              .pollInterval(Duration.ofMillis(10))
              .failFast(job::checkHealth)
              .until(() -> counts.records().size() == sent);
        }
        int ids = admin.listTransactions().all().get().size();

        System.out.printf(
            "%d transactional ids after %d committed checkpoints%n", ids, CHECKPOINTS);
        assertThat(ids).isBetween(1, MOST_IDS);
      }
    }
  }
}
