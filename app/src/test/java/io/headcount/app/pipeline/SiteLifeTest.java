package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.Outcome;
import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.LocalJob;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.SiteTopic;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.CrossingEvent;
import io.headcount.events.Crossings;
import io.headcount.events.EventJson;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import io.headcount.site.SiteRevision;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.configuration.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A site in use: one job on a real broker, with edits, areas, a report and a restart. */
class SiteLifeTest {
  private static final int LEG = 15;
  private static final String LINES =
      IntStream.range(1, 20)
          .mapToObj(i -> "{id: l%s, from: [%s, 0], to: [%2$s, 1]}".formatted(i, i / 20.0))
          .collect(joining(", ", "lines: [", "]"));
  private static final String DOORS =
      IntStream.range(1, 20)
          .mapToObj(i -> "{camera: front, line: l%s}".formatted(i))
          .collect(joining(", ", "areas: [{id: shop, doors: [", "]}, "));
  private static final String FLOOR =
      "floor: [{at: [0, 0], metres: [0, 0]}, {at: [1, 0], metres: [30, 0]},"
          + " {at: [1, 1], metres: [30, 20]}, {at: [0, 1], metres: [0, 20]}]";
  private static final String SQUARE =
      "{id: square, polygon: [[0, 0], [40, 0], [40, 20], [0, 20]], cameras: [front]}]";

  @TempDir Path dir;

  @Test
  void editsTakeEffectWhileItCountsAndTheAnswersOutlastARestart() throws Exception {
    List<byte[]> clip = Fixtures.jpegs(2 * LEG, 768);
    Path file = dir.resolve("site.yaml");
    Site first =
        SiteFile.read(Files.writeString(file, "cameras: [{id: back, alert: {above: 0, for: 0s}}]"));
    try (WorkDir work = WorkDir.open(dir);
        EmbeddedBroker broker = new EmbeddedBroker(work)) {
      KafkaSettings kafka = broker.settings();
      TopicSetup.ensure(kafka, 1);
      try (FrameWriter writer = new FrameWriter(kafka);
          TopicReader counts = new TopicReader(kafka, kafka.topics().counts());
          TopicReader alerts = new TopicReader(kafka, kafka.topics().alerts());
          TopicReader areas = new TopicReader(kafka, kafka.topics().areas());
          TopicReader sites = new TopicReader(kafka, kafka.siteTopic())) {
        try (LocalJob job =
            new LocalJob(Fixtures.job(kafka, first, false), work, new Configuration())) {
          writer.frame("back", 0, clip.get(0));
          alerts.awaitEvents(AlertEvent.class, "back", 1);

          Files.writeString(
              file,
              "timeZone: UTC\ncameras: [{id: front, source: 'rtsp://me:hunter2@a/', %s, %s}]\n%s"
                  .formatted(LINES, FLOOR, DOORS + SQUARE));
          assertThat(
                  Outcome.of("apply", "--config", file, "--bootstrap-servers", kafka.servers())
                      .status())
              .isZero();
          Fixtures.eventually()
              .until(
                  () ->
                      alerts.events(AlertEvent.class).stream()
                          .anyMatch(it -> it.state() == AlertEvent.State.CLEARED));
          send(writer, counts, clip, 0);
          job.stop();
        }
        // Every line is renamed by hand while the job is down.
        Files.writeString(file, Files.readString(file).replaceAll(": l(\\d)", ": gate$1"));
        SiteTopic.apply(kafka, SiteFile.readWith(file));
        try (LocalJob job =
            new LocalJob(Fixtures.job(kafka, Site.EMPTY, false), work, new Configuration())) {
          Crossings all = total(send(writer, counts, clip, LEG));

          assertThat(all.in() + all.out()).isGreaterThan(2);
          Fixtures.eventually()
              .until(
                  () ->
                      areas.events(AreaEvent.class).stream()
                          .anyMatch(it -> it.in() == all.in() && it.out() == all.out()));
          writer.frame("front", 999, clip.get(0));
          // This frame sends the day's figures on, and may complete a crossing itself.
          Crossings last =
              total(counts.awaitEvents(CountEvent.class, "front", 2 * LEG + 1).get(2 * LEG));
          Fixtures.eventually()
              .failFast(job::checkHealth)
              .until(() -> reported(kafka).equals(last));
          Fixtures.eventually().until(() -> tailed(kafka).equals(last));
          assertThat(areas.events(AreaEvent.class))
              .filteredOn(it -> it.area().equals("square"))
              .allMatch(it -> it.unseen() == 0.25)
              .anyMatch(it -> it.inside() > 1);
        }
        assertThat(sites.records())
            .hasSize(3)
            .noneMatch(it -> new String(it.value(), UTF_8).contains("hunter2"));
      }
    }
  }

  private static CountEvent send(
      FrameWriter writer, TopicReader counts, List<byte[]> clip, int from) throws Exception {
    for (int i = from; i < from + LEG; i++) {
      writer.frame("front", i, clip.get(i));
    }
    return counts.awaitEvents(CountEvent.class, "front", from + LEG).get(from + LEG - 1);
  }

  private static Crossings total(CountEvent count) {
    return count.lines().values().stream().reduce(Crossings::plus).orElseThrow();
  }

  private static Crossings tailed(KafkaSettings kafka) {
    return Outcome.of("tail", "crossings", "--exit", "--bootstrap-servers", kafka.servers())
        .out()
        .lines()
        .map(line -> EventJson.read(line, CrossingEvent.class).direction())
        .map(way -> way == CrossingEvent.Direction.IN ? new Crossings(1, 0) : new Crossings(0, 1))
        .reduce(Crossings.NONE, Crossings::plus);
  }

  private static Crossings reported(KafkaSettings kafka) {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    return Outcome.of(
            "report",
            "--by=day",
            "--from",
            today.minusDays(1),
            "--to",
            today.plusDays(1),
            "--bootstrap-servers",
            kafka.servers())
        .out()
        .lines()
        .skip(1)
        .map(row -> row.split(",", -1))
        .filter(cells -> cells[2].contains("gate") && !cells[4].isEmpty())
        .map(cells -> new Crossings(Long.parseLong(cells[4]), Long.parseLong(cells[5])))
        .reduce(Crossings.NONE, Crossings::plus);
  }

  @Test
  void aSiteAsVersionOneOfTheTopicStoresItIsRead() {
    SiteRevision stored = SiteTopic.decode(Fixtures.resource("site-topic-1.json")).orElseThrow();

    assertThat(stored.site())
        .isEqualTo(
            SiteFile.readWith(Path.of("src/test/resources/site-topic-1.yaml")).withoutSources());
    assertThat(stored.removed()).containsOnlyKeys("gone");
  }
}
