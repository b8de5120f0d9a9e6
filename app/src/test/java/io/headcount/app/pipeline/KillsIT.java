package io.headcount.app.pipeline;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.analytics.EventAnalytics;
import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.Ports;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.events.CountEvent;
import io.headcount.events.CrossingEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Event;
import io.headcount.events.MaskEvent;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code kill -9} at random moments, of whatever runs the job, on a live camera. The tests kill
 * {@code run} once; {@code -Dkills=20} shares that many among {@code run}, the job and a
 * TaskManager.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs signals")
class KillsIT {
  private static final int KILLS = Integer.getInteger("kills", 1);
  private static final String CAMERA = "square";

  @TempDir Path dir;
  private final Random random = new Random(1);
  private final int port = Ports.free();
  private final KafkaSettings kafka = KafkaSettings.of("127.0.0.1:" + port);
  private Installation headcount;
  private Path site;

  @BeforeEach
  void install() throws Exception {
    headcount = new Installation(dir);
    String lines =
        IntStream.range(1, 20)
            .mapToObj(i -> "{id: %s, from: [%s, 0], to: [%2$s, 1]}".formatted(i, i / 20.0))
            .collect(joining(", "));
    Path clip = Path.of("../docs/examples/sample.mp4").toAbsolutePath();
    site =
        Files.writeString(
            dir.resolve("site.yaml"),
            "cameras: [{id: %s, source: '%s', loop: true, fps: 5, lines: [%s]}]"
                .formatted(CAMERA, clip, lines));
  }

  @Test
  void run() throws Exception {
    endure(
        KILLS - 2 * (KILLS / 3),
        () ->
            headcount.start(
                Map.of(), "run", "--config", site, "--data-dir=state", "--kafka-port", port));
  }

  @ParameterizedTest
  @ValueSource(strings = {"job", "TaskManager"})
  @EnabledIfSystemProperty(named = "kills", matches = "[0-9]+", disabledReason = "needs -Dkills=N")
  void whileIngestGoesOn(String victim) throws Exception {
    List<String> flags =
        List.of("--config", site.toString(), "--bootstrap-servers", kafka.servers());
    try (WorkDir work = WorkDir.open(dir.resolve("broker"));
        EmbeddedBroker unusedBroker = new EmbeddedBroker(work, port, Map.of());
        Child unusedIngest = headcount.start(Map.of(), with(flags, "ingest"));
        StandaloneCluster cluster =
            victim.equals("job") ? null : new StandaloneCluster(dir.resolve("flink"))) {
      if (cluster == null) {
        endure(KILLS / 3, () -> headcount.start(Map.of(), with(flags, "job", "--data-dir=state")));
      } else {
        cluster.submit(List.of("-Dexecution.checkpointing.interval=5s"), flags);
        endure(KILLS / 3, cluster::addTaskManager);
      }
    }
  }

  private static Object[] with(List<String> flags, String... first) {
    return Stream.concat(Stream.of(first), flags.stream()).toArray();
  }

  private void endure(int kills, Callable<Child> start) throws Exception {
    for (int life = 0; life <= kills; life++) {
      Instant born = Instant.now();
      try (Child victim = start.call()) {
        // A frame from this life shows that the job has caught up with the present.
        Fixtures.eventually()
            .ignoreExceptions()
            .until(
                () ->
                    read(kafka.topics().counts(), CountEvent.class).stream()
                        .anyMatch(it -> it.time().isAfter(born)));
        Thread.sleep(random.nextInt(3000, 9000));
        assertThat(victim.err()).doesNotContain("Failed: ");
        if (life == kills) {
          assertAsIfNeverKilled(kills);
        }
      }
    }
  }

  private void assertAsIfNeverKilled(int kills) {
    List<CountEvent> counts = read(kafka.topics().counts(), CountEvent.class);
    Map<Long, MaskEvent> masks = new HashMap<>();
    Fixtures.eventually()
        .until(
            () -> {
              read(kafka.topics().masks(), MaskEvent.class)
                  .forEach(it -> masks.put(it.frame(), it));
              return counts.stream().allMatch(it -> masks.containsKey(it.frame()));
            });
    Site settings = SiteFile.read(site);
    List<Event> crossings = new ArrayList<>();
    EventAnalytics undisturbed =
        new EventAnalytics(settings.camera(CAMERA), settings, crossings::add);

    assertThat(counts).extracting(CountEvent::frame).isSorted().doesNotHaveDuplicates();
    for (CountEvent published : counts) {
      assertThat(published.lines())
          .as("the totals at frame %d", published.frame())
          .isEqualTo(undisturbed.analyse(masks.get(published.frame())).counts().lines());
    }
    Crossings all =
        counts.get(counts.size() - 1).lines().values().stream()
            .reduce(Crossings::plus)
            .orElseThrow();
    assertThat(all.in() + all.out()).isPositive();
    crossings.removeIf(event -> !(event instanceof CrossingEvent));
    assertThat(crossings).hasSize((int) (all.in() + all.out()));
    Fixtures.eventually()
        .untilAsserted(
            () ->
                assertThat(
                        List.<Event>copyOf(read(kafka.topics().crossings(), CrossingEvent.class)))
                    .startsWith(crossings.toArray(Event[]::new)));
    System.out.printf("%d kills, %d frames counted once each, %s%n", kills, counts.size(), all);
  }

  private <T extends Event> List<T> read(String topic, Class<T> type) {
    try (TopicReader reader = new TopicReader(kafka, topic)) {
      return reader.events(type);
    }
  }
}
