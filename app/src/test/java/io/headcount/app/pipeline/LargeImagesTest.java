package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.LocalJob;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.JobProgress;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.CountEvent;
import io.headcount.flink.JobSettings;
import io.headcount.flink.model.SharedModel;
import io.headcount.site.Site;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Images of the largest size on a real broker, with ordinary frames and a bad one behind them. */
class LargeImagesTest {
  private static final int LARGE = 4;

  @Test
  void aCheckpointPassesThemAndARestartLosesAndRepeatsNothing(@TempDir Path dir) throws Exception {
    byte[] plain = Fixtures.jpegs(1, 64).get(0);
    ByteArrayOutputStream large = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(8192, 8192, BufferedImage.TYPE_BYTE_GRAY), "png", large);
    try (WorkDir work = WorkDir.open(dir);
        EmbeddedBroker broker = new EmbeddedBroker(work)) {
      KafkaSettings kafka = broker.settings();
      TopicSetup.ensure(kafka, 1);
      JobSettings settings = Fixtures.job(kafka, Site.EMPTY, true);
      Configuration quick =
          new Configuration()
              .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMillis(200));
      try (SharedModel unusedModel = settings.model().preload();
          FrameWriter writer = new FrameWriter(kafka);
          TopicReader counts = new TopicReader(kafka, kafka.topics().counts());
          TopicReader rejects = new TopicReader(kafka, kafka.topics().rejects());
          JobProgress progress = new JobProgress(kafka)) {
        RecordMetadata last;
        try (LocalJob unusedJob = new LocalJob(settings, work, quick)) {
          for (int frame = 0; frame < LARGE; frame++) {
            writer.frame("large", frame, large.toByteArray());
          }
          writer.frame("plain", 0, plain);
          last = writer.send(null, "0", null, plain);
          counts.awaitEvents(CountEvent.class, "plain", 1);
          Fixtures.eventually().until(() -> !rejects.records().isEmpty());
        }
        try (LocalJob job = new LocalJob(settings, work, quick)) {
          TopicPartition frames = new TopicPartition(last.topic(), last.partition());
          Fixtures.eventually().until(() -> progress.hasReached(Map.of(frames, last.offset() + 1)));
          job.stop();
        }

        assertThat(counts.events(CountEvent.class, "large"))
            .extracting(CountEvent::frame)
            .containsExactly(0L, 1L, 2L, 3L);
        assertThat(counts.records("plain")).hasSize(1);

        assertThat(rejects.records()).hasSize(1);
      }
    }
  }
}
