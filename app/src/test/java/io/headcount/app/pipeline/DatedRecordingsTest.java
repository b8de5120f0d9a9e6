package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.ingest.Ingest;
import io.headcount.connectors.ingest.IngestOptions;
import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.site.Camera;
import io.headcount.site.SiteFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No time of a camera is sent twice. Each clip lasts 6 s, and has 12 frames at 2 a second. */
class DatedRecordingsTest {
  private static final IngestOptions OPTIONS = new IngestOptions(320, Fixtures.PATIENCE);

  @TempDir static Path home;
  private static WorkDir work;
  private static EmbeddedBroker broker;
  private static KafkaSettings kafka;
  private static TopicReader frames;

  @TempDir Path dir;

  @BeforeAll
  static void startBroker() throws IOException {
    work = WorkDir.open(home);
    broker = new EmbeddedBroker(work);
    kafka = broker.settings();
    TopicSetup.ensure(kafka, 1);
    frames = new TopicReader(kafka, kafka.topics().frames());
  }

  @AfterAll
  static void stopBroker() throws IOException {
    frames.close();
    broker.close();
    work.close();
  }

  @Test
  void aRecordingThatIsListedAgainRenamedOrThinnedOtherwiseIsNotSentAgain() throws Exception {
    Path clip = clip("20240506093000");
    try (Ingest ingest = new Ingest(kafka, site("again", "UTC", 2), OPTIONS)) {
      Fixtures.eventually().until(ingest::hasEnded);
      ingest.apply(List.of());
      ingest.apply(site("again", "UTC", 2));
      Fixtures.eventually().until(ingest::hasEnded);
    }
    assertThat(times("again")).hasSize(12);

    expireFrames();
    Files.move(clip, clip.resolveSibling("export 2024-05-06 09.30.00.mp4"));
    play(site("again", "UTC", 1));
    play(site("again", "Asia/Tokyo", 2));
    assertThat(times("again")).hasSize(12);
  }

  @Test
  void onlyWhatIsNewInAFolderIsSentWhetherItIsEarlierLaterOrOverlaps() throws Exception {
    clip("20240506093000");
    play(site("growing", "UTC", 2));
    clip("20240506080000");
    clip("20240506093004");
    clip("20240506093004 (copy)");
    play(site("growing", "UTC", 2));

    assertThat(times("growing")).hasSize(12 + 12 + 8).doesNotHaveDuplicates();
    assertThat(frames.frameNumbers("growing")).doesNotHaveDuplicates();
  }

  @Test
  void afterACrashTheFramesThatTheLedgerLacksAreFoundInTheirTopic() throws Exception {
    clip("20240506093000");
    play(site("crashed", "UTC", 2));
    String early;
    try (TopicReader ledger = new TopicReader(kafka, kafka.ledgerTopic())) {
      early = new String(ledger.records("crashed").get(0).value(), UTF_8);
    }
    writeLedger("crashed", early);
    clip("20240506100000");

    play(site("crashed", "UTC", 2));

    assertThat(times("crashed")).hasSize(24).doesNotHaveDuplicates();
  }

  @Test
  void aRecordingThatTheLastReleaseLeftHalfwayGoesOnFromThere() throws Exception {
    clip("20240506093000");
    List<Camera> site = site("old", "UTC", 2);
    String identity =
        "clips\n%s\n2.0\nCapture[rotate=0, aspect=null, crop=null, sourceFps=null, start=Start[time=null, zone=UTC], ca=null]"
            .formatted(Files.getLastModifiedTime(dir.resolve("clips")));
    writeLedger(
        "old",
        """
        {"version":1,"nextFrame":5,"play":{"recording":"%s","firstFrame":0,"startMillis":0,"confirmed":5}}"""
            .formatted(UUID.nameUUIDFromBytes(identity.getBytes(UTF_8))));

    play(site);
    play(site);

    assertThat(frames.frameNumbers("old")).containsExactly(5L, 6L, 7L, 8L, 9L, 10L, 11L);
  }

  private Path clip(String name) throws IOException {
    Path clips = Files.createDirectories(dir.resolve("clips"));
    return Files.write(clips.resolve(name + ".mp4"), Fixtures.resource("small.mp4"));
  }

  private List<Camera> site(String camera, String zone, int fps) throws IOException {
    String yaml =
        "{timeZone: %s, cameras: [{id: %s, source: clips, start: file, fps: %d}]}"
            .formatted(zone, camera, fps);
    return SiteFile.read(Files.writeString(dir.resolve("site.yaml"), yaml)).cameras();
  }

  private static void play(List<Camera> cameras) {
    try (Ingest ingest = new Ingest(kafka, cameras, OPTIONS)) {
      Fixtures.eventually().until(ingest::hasEnded);
      ingest.complete();
    }
  }

  private static List<String> times(String camera) {
    return frames.records(camera).stream()
        .map(frame -> FrameRecords.header(frame, FrameRecords.TIME_HEADER))
        .toList();
  }

  private static void expireFrames() throws Exception {
    try (Admin admin = Admin.create(kafka.properties())) {
      TopicPartition only = new TopicPartition(kafka.topics().frames(), 0);
      admin.deleteRecords(Map.of(only, RecordsToDelete.beforeOffset(-1))).all().get();
    }
  }

  private static void writeLedger(String camera, String json) throws Exception {
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(kafka.properties(), new StringSerializer(), new StringSerializer())) {
      producer.send(new ProducerRecord<>(kafka.ledgerTopic(), camera, json)).get();
    }
  }
}
