package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.Ports;
import io.headcount.app.local.WorkDir;
import io.headcount.common.Placement;
import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.connectors.video.EncodedFrame;
import io.headcount.events.AlertEvent;
import io.headcount.events.CountEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Faults that take minutes to play, or whose bound is a speed. {@code -Dfaults=true} runs them. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs signals")
@EnabledIfSystemProperty(named = "faults", matches = "true", disabledReason = "needs -Dfaults=true")
class FaultsIT {
  private static final Path CLIP = Path.of("../docs/examples/sample.mp4").toAbsolutePath();
  private static final int CAMERAS = 12;

  @TempDir Path dir;
  private final int port = Ports.free();
  private final KafkaSettings kafka = KafkaSettings.of("127.0.0.1:" + port);
  private Installation headcount;
  private WorkDir work;
  private EmbeddedBroker broker;

  @BeforeEach
  void install() throws Exception {
    headcount = new Installation(dir);
    work = WorkDir.open(dir.resolve("broker"));
    broker = new EmbeddedBroker(work, port, Map.of());
    TopicSetup.ensure(kafka, TopicSetup.DEFAULT_PARTITIONS);
  }

  @AfterEach
  void stopBroker() throws IOException {
    broker.close();
    work.close();
  }

  @Test
  void underOverloadEveryCameraIsFreshSoonAfterEachKillAndGetsEqualTurns() throws Exception {
    site(List.of());
    List<byte[]> clip = Fixtures.jpegs(50, 768);
    AtomicInteger numbers = new AtomicInteger();
    ScheduledExecutorService cameras = Executors.newSingleThreadScheduledExecutor();
    try (FrameWriter writer = new FrameWriter(kafka);
        TopicReader counts = new TopicReader(kafka, kafka.topics().counts())) {
      cameras.scheduleAtFixedRate(
          () -> sendLive(writer, clip, numbers.getAndIncrement()), 0, 200, TimeUnit.MILLISECONDS);
      for (int life = 0; life < 4; life++) {
        try (Child job = startJob()) {
          Instant running = Instant.now();
          job.awaitWhileAlive(() -> turnsSince(counts, running).size() == CAMERAS);
          Duration wait = Duration.between(running, Instant.now());
          Instant steady = Instant.now();
          Thread.sleep(life == 3 ? 30_000 : 8000);
          LongSummaryStatistics turns =
              turnsSince(counts, steady).values().stream().mapToLong(n -> n).summaryStatistics();
          System.out.printf(
              "All fresh after %s; then %d to %d turns%n", wait, turns.getMin(), turns.getMax());
          assertThat(wait).isLessThan(Duration.ofSeconds(10));
          assertThat(turns.getMax() - turns.getMin()).isLessThanOrEqualTo(3);
        }
      }
      assertThat(counts.events(CountEvent.class))
          .extracting(CountEvent::camera, CountEvent::frame)
          .doesNotHaveDuplicates();
    } finally {
      cameras.shutdownNow();
    }
  }

  private void sendLive(FrameWriter writer, List<byte[]> clip, int number) {
    EncodedFrame frame = new EncodedFrame(clip.get(number % clip.size()), Placement.of(768, 576));
    for (int camera = 0; camera < CAMERAS; camera++) {
      writer.post(
          FrameRecords.of(kafka.topics(), "c" + camera, number, Instant.now(), frame, true));
    }
  }

  @Test
  void aJobThatWasStoppedForAMinuteCallsNoCameraOffline() throws Exception {
    site(List.of(camera("hall", "fps: 2")));
    try (Child unusedIngest = start("ingest");
        Child job = startJob()) {
      awaitFreshCount(job);
      Child.run(dir, "bash", "-c", "kill -STOP %d; sleep 60; kill -CONT %<d".formatted(job.pid()));
      awaitFreshCount(job);
      Thread.sleep(5000);

      assertThat(alerts()).isEmpty();
    }
  }

  @Test
  void aBrokerThatIsAwayForOverAMinuteWithAnAlertDueStopsNothingForGood() throws Exception {
    site(List.of(camera("hall", "fps: 2, alert: {above: 0, for: 3s}")));
    try (Child unusedIngest = start("ingest");
        Child job = startJob()) {
      awaitFreshCount(job);
      broker.close();
      Thread.sleep(67_000);
      broker = new EmbeddedBroker(work, port, Map.of());
      awaitFreshCount(job);

      assertThat(Fixtures.eventually().until(this::alerts, all -> !all.isEmpty()))
          .extracting(AlertEvent::kind)
          .containsExactly(AlertEvent.Kind.OVERCROWDING);
    }
  }

  private static String camera(String id, String settings) {
    return "{id: %s, source: '%s', loop: true, %s}".formatted(id, CLIP, settings);
  }

  private void site(List<String> cameras) throws IOException {
    Files.writeString(dir.resolve("site.yaml"), "cameras: " + cameras);
  }

  private Child start(String... command) throws IOException {
    Stream<String> flags =
        Stream.of("--config=site.yaml", "--bootstrap-servers=" + kafka.servers());
    return headcount.start(Map.of(), Stream.concat(Stream.of(command), flags).toArray());
  }

  private Child startJob() throws IOException {
    Child job = start("job", "--data-dir=state");
    job.awaitWhileAlive(() -> job.err().contains("Reading "));
    return job;
  }

  private void awaitFreshCount(Child job) {
    Instant now = Instant.now();
    try (TopicReader counts = new TopicReader(kafka, kafka.topics().counts())) {
      job.awaitWhileAlive(() -> !turnsSince(counts, now).isEmpty());
    }
  }

  private static Map<String, Long> turnsSince(TopicReader counts, Instant start) {
    return counts.events(CountEvent.class).stream()
        .filter(count -> count.time().isAfter(start))
        .collect(Collectors.groupingBy(CountEvent::camera, Collectors.counting()));
  }

  private List<AlertEvent> alerts() {
    try (TopicReader reader = new TopicReader(kafka, kafka.topics().alerts())) {
      return reader.events(AlertEvent.class);
    }
  }
}
