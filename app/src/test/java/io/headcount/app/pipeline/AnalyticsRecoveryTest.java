package io.headcount.app.pipeline;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.analytics.EventAnalytics;
import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.LocalJob;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.CountEvent;
import io.headcount.events.Event;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real frames through Kafka, the model and Flink, with the job stopped and killed on the way. */
class AnalyticsRecoveryTest {
  private static final String CAMERA = "square";
  private static final int LEG = 8;

  @TempDir private Path dir;

  @Test
  void totalsAndTracksComeThroughSavepointAndCrashAsIfNothingHadHappened() throws Exception {
    List<byte[]> frames = Fixtures.jpegs(3 * LEG, 768);
    Site site = siteWithLinesEverywhere();
    try (WorkDir work = WorkDir.open(dir);
        EmbeddedBroker broker = new EmbeddedBroker(work)) {
      KafkaSettings kafka = broker.settings();
      TopicSetup.ensure(kafka, 1);
      try (FrameWriter writer = new FrameWriter(kafka);
          TopicReader counts = new TopicReader(kafka, kafka.topics().counts());
          TopicReader masks = new TopicReader(kafka, kafka.topics().masks())) {
        for (int sent = 0; sent < frames.size(); sent += LEG) {
          for (int i = sent; i < sent + LEG; i++) {
            writer.frame(CAMERA, i, frames.get(i));
          }
          int wanted = sent + LEG;
          try (LocalJob job =
              new LocalJob(Fixtures.job(kafka, site, false), work, new Configuration())) {
            Fixtures.eventually().until(() -> distinct(counts, CountEvent.class).size() >= wanted);
            Fixtures.eventually().until(() -> distinct(masks, MaskEvent.class).size() >= wanted);
            if (sent == 0) {
              job.stop();
            }
          }
        }
        assertUndisturbed(
            site, distinct(masks, MaskEvent.class), distinct(counts, CountEvent.class));
      }
    }
  }

  /** Frames after the last checkpoint are done again, and must give the very same events. */
  private static <T extends Event> List<T> distinct(TopicReader topic, Class<T> type) {
    return topic.events(type).stream().distinct().toList();
  }

  private static void assertUndisturbed(Site site, List<MaskEvent> masks, List<CountEvent> counts) {
    var undisturbed = new EventAnalytics(site.camera(CAMERA), site, other -> {});
    List<EventAnalytics.Result> expected =
        masks.stream().map(AnalyticsRecoveryTest::untracked).map(undisturbed::analyse).toList();

    assertThat(counts)
        .hasSize(3 * LEG)
        .isEqualTo(expected.stream().map(EventAnalytics.Result::counts).toList());
    assertThat(masks).isEqualTo(expected.stream().map(EventAnalytics.Result::masks).toList());
    assertThat(counts.get(LEG - 1).lines().values()).anyMatch(line -> line.in() + line.out() > 0);
  }

  private static MaskEvent untracked(MaskEvent event) {
    return event.withInstances(
        event.instances().stream()
            .map(
                one ->
                    new Person(
                        one.score(),
                        one.bbox(),
                        one.segmentation(),
                        one.colours(),
                        null,
                        Map.of(),
                        one.kind(),
                        one.body(),
                        null,
                        one.velocity()))
            .toList());
  }

  private Site siteWithLinesEverywhere() throws Exception {
    String lines =
        IntStream.range(1, 50)
            .mapToObj(i -> "{id: %s, from: [%s, 0], to: [%2$s, 1]}".formatted(i, i / 50.0))
            .collect(joining(", "));
    String yaml = "cameras: [{id: " + CAMERA + ", lines: [" + lines + "]}]";
    return SiteFile.read(Files.writeString(dir.resolve("site.yaml"), yaml));
  }
}
