package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headcount.app.Outcome;
import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.Ports;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.ingest.CameraStats;
import io.headcount.connectors.ingest.Ingest;
import io.headcount.connectors.ingest.IngestOptions;
import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.CameraEvent;
import io.headcount.events.Topics;
import io.headcount.flink.model.FrameRecord;
import io.headcount.imaging.ImageDecoder;
import io.headcount.site.Camera;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ingest, from real servers to a real broker. */
class CamerasTest {
  private static final IngestOptions IMPATIENT = new IngestOptions(320, Duration.ofSeconds(2));
  private static final IngestOptions PATIENT = new IngestOptions(320, Fixtures.PATIENCE);
  private static final Duration TEN_A_SECOND = Duration.ofMillis(100);

  @TempDir static Path dir;
  private static WorkDir work;
  private static EmbeddedBroker broker;
  private static KafkaSettings kafka;
  private static TopicReader frames;
  private static TopicReader states;
  private static List<byte[]> jpegs;

  @BeforeAll
  static void startBroker() throws IOException {
    work = WorkDir.open(dir);
    broker = new EmbeddedBroker(work);
    kafka = broker.settings();
    TopicSetup.ensure(kafka, 2);
    frames = new TopicReader(kafka, kafka.topics().frames());
    states = new TopicReader(kafka, kafka.topics().cameras());
    jpegs = Fixtures.jpegs(5, 192);
  }

  @AfterAll
  static void stopBroker() throws IOException {
    frames.close();
    states.close();
    broker.close();
    work.close();
  }

  private static void awaitState(String camera, CameraEvent.State state) {
    Fixtures.eventually()
        .until(
            () -> states.events(CameraEvent.class, camera),
            events -> !events.isEmpty() && events.get(events.size() - 1).state() == state);
  }

  private static void awaitMoreFrames(String camera, int more) {
    int before = frames.records(camera).size();
    Fixtures.eventually().until(() -> frames.records(camera).size() >= before + more);
  }

  private static void assertNumberedFromZero(String camera) {
    List<Long> numbers = frames.frameNumbers(camera);
    assertThat(numbers)
        .isNotEmpty()
        .isEqualTo(LongStream.range(0, numbers.size()).boxed().toList());
  }

  @Test
  void everyKindOfFaultIsReportedAsOfflineAndRecoveredFrom() throws Exception {
    Map<HttpCamera.Fault, HttpCamera> servers = new EnumMap<>(HttpCamera.Fault.class);
    List<Camera> cameras = new ArrayList<>();
    for (HttpCamera.Fault fault : EnumSet.complementOf(EnumSet.of(HttpCamera.Fault.NONE))) {
      servers.put(fault, new HttpCamera(jpegs, TEN_A_SECOND, HttpCamera.Fault.NONE));
      cameras.add(Camera.of(fault.name(), servers.get(fault).mjpegUrl()));
    }
    try (Ingest ingest = new Ingest(kafka, cameras, IMPATIENT)) {
      for (HttpCamera.Fault fault : servers.keySet()) {
        awaitMoreFrames(fault.name(), 1);
        servers.get(fault).set(fault);
      }
      // The second failure is that of a new connection.
      Fixtures.eventually().until(() -> ingest.stats().stream().allMatch(c -> c.failures() >= 2));
      for (HttpCamera.Fault fault : servers.keySet()) {
        awaitState(fault.name(), CameraEvent.State.OFFLINE);
        servers.get(fault).set(HttpCamera.Fault.NONE);
      }
      for (Camera camera : cameras) {
        awaitState(camera.id(), CameraEvent.State.ONLINE);
        awaitMoreFrames(camera.id(), 2);
        assertNumberedFromZero(camera.id());
      }
    } finally {
      for (HttpCamera server : servers.values()) {
        server.close();
      }
    }
  }

  @Test
  void aCameraThatHangsAtConnectHoldsUpNeitherAnotherNorTheStop() throws Exception {
    try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getByName(Ports.LOOPBACK));
        HttpCamera healthy = new HttpCamera(jpegs, TEN_A_SECOND, HttpCamera.Fault.NONE)) {
      List<Camera> cameras =
          List.of(
              Camera.of("mute", "rtsp://127.0.0.1:" + mute.getLocalPort() + "/live"),
              Camera.of("healthy", healthy.mjpegUrl()));
      try (Ingest ingest = new Ingest(kafka, cameras, PATIENT)) {
        awaitMoreFrames("healthy", 3);
        assertThat(ingest.stats().get(0).failures()).as("still waiting").isZero();
      }
    }
    Fixtures.eventually()
        .until(
            () ->
                Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(t -> t.getName().equals("ingest")));
  }

  @Test
  void rtspTakesAnAwkwardPasswordAndNeverRepeatsAWrongOne() throws Exception {
    try (RtspCamera server = new RtspCamera(dir)) {
      List<Camera> cameras =
          List.of(
              Camera.of("rtsp", server.url(RtspCamera.PASSWORD)),
              Camera.of("locked-out", server.url("hunter2")));
      try (Ingest unusedIngest = new Ingest(kafka, cameras, PATIENT)) {
        awaitMoreFrames("rtsp", 3);
        awaitState("locked-out", CameraEvent.State.OFFLINE);
      }
    }
    assertThat(ImageDecoder.decode(frames.records("rtsp").get(0).value()).width()).isEqualTo(192);
    assertThat(states.events(CameraEvent.class, "locked-out").get(0).cause())
        .contains("401")
        .doesNotContain("hunter2");
  }

  @Test
  void aRefusedLoginIsNotRepeatedUntilTheCameraLocksTheUserOut() throws Exception {
    try (OddCamera server = new OddCamera(ServerSocketFactory.getDefault())) {
      String right = server.url("rtsp", "/both");
      Camera wrong = Camera.of("mistyped", right.replace(OddCamera.PASSWORD, "hunter2"));
      try (Ingest ingest = new Ingest(kafka, List.of(wrong), PATIENT)) {
        awaitState("mistyped", CameraEvent.State.OFFLINE);
        Thread.sleep(2000);
        assertThat(server.failedLogins.get()).as("one for each digest").isBetween(1L, 2L);

        ingest.apply(List.of(Camera.of("mistyped", right)));
        awaitState("mistyped", CameraEvent.State.ONLINE);
      }
    }
  }

  @Test
  void aLoopOfImagesIsMarkedAsPhotosAndALoopedVideoIsNot() throws Exception {
    Path photo = Files.write(dir.resolve("photo.jpg"), jpegs.get(0));
    List<Camera> cameras =
        Stream.of(photo, Fixtures.copy("small.mp4", dir))
            .map(file -> Camera.of(file.getFileName().toString(), file.toString()))
            .map(camera -> camera.withFeed(camera.source(), null, true))
            .toList();
    try (Ingest unusedIngest = new Ingest(kafka, cameras, PATIENT)) {
      cameras.forEach(camera -> awaitMoreFrames(camera.id(), 1));
    }
    assertThat(FrameRecords.header(frames.records("photo.jpg").get(0), "photo")).isNotNull();
    assertThat(FrameRecords.header(frames.records("small.mp4").get(0), "photo")).isNull();
  }

  @Test
  void hlsSegmentsAreSpreadOverTheirOwnTime() throws Exception {
    try (HttpCamera server = new HttpCamera(jpegs, TEN_A_SECOND, HttpCamera.Fault.NONE);
        Ingest unusedIngest =
            new Ingest(kafka, List.of(Camera.of("hls", server.hlsUrl())), PATIENT)) {
      awaitMoreFrames("hls", 15);
    }
    List<ConsumerRecord<byte[], byte[]>> records = frames.records("hls");
    assertThat(records.get(14).timestamp() - records.get(0).timestamp()).isGreaterThan(1300);
    assertThat(FrameRecords.header(records.get(0), "live")).isNotNull();
  }

  @Test
  void camerasComeAndGoWhileAnotherKeepsItsConnection() throws Exception {
    try (HttpCamera server = new HttpCamera(jpegs, TEN_A_SECOND, HttpCamera.Fault.NONE)) {
      Camera staying = Camera.of("staying", server.mjpegUrl());
      Camera visiting = Camera.of("visiting", server.mjpegUrl());
      try (Ingest ingest = new Ingest(kafka, List.of(staying), PATIENT)) {
        for (int visit = 0; visit < 2; visit++) {
          ingest.apply(List.of(staying, visiting));
          awaitMoreFrames("visiting", 2);
          ingest.apply(List.of(staying));
          awaitState("visiting", CameraEvent.State.ENDED);
        }
        assertThat(ingest.stats())
            .extracting(CameraStats::camera, CameraStats::failures)
            .containsExactly(tuple("staying", 0L));
      }
    }
    assertNumberedFromZero("visiting");
  }

  @Test
  void aMissingWebcamIsOffline() {
    try (Ingest unusedIngest =
        new Ingest(kafka, List.of(Camera.of("usb", "webcam:250")), PATIENT)) {
      awaitState("usb", CameraEvent.State.OFFLINE);
    }
    assertThat(frames.records("usb")).isEmpty();
  }

  @Test
  void numbersStayUniqueAcrossRestartsCleanOrNot() throws Exception {
    try (HttpCamera server = new HttpCamera(jpegs, TEN_A_SECOND, HttpCamera.Fault.NONE)) {
      List<Camera> cameras = List.of(Camera.of("door", server.mjpegUrl()));
      try (Ingest unusedFirst = new Ingest(kafka, cameras, PATIENT)) {
        awaitMoreFrames("door", 2);
      }
      try (Ingest unusedSecond = new Ingest(kafka, cameras, PATIENT)) {
        awaitMoreFrames("door", 2);
        assertNumberedFromZero("door");
        // The second has not said goodbye, so the third sees what a crash would have left.
        try (Ingest third = new Ingest(kafka, cameras, PATIENT)) {
          Fixtures.eventually().until(() -> third.stats().get(0).sent() >= 2);
        }
      }
    }
    assertThat(frames.frameNumbers("door")).doesNotHaveDuplicates();
  }

  @Test
  void aFileIsThinnedToItsRateAndPlayedAgainUnderNewNumbers() throws Exception {
    Path video = Fixtures.copy("small.mp4", dir);
    for (int play = 0; play < 2; play++) {
      Outcome outcome =
          Outcome.of("ingest", video, "--fps=2", "--bootstrap-servers", kafka.servers());
      assertThat(outcome.status()).as(outcome.err()).isZero();
    }
    List<ConsumerRecord<byte[], byte[]>> records = frames.records("small");
    assertThat(records).hasSize(24);
    assertThat(records.get(11).timestamp() - records.get(0).timestamp()).isEqualTo(5500);
    assertNumberedFromZero("small");
    assertThat(states.events(CameraEvent.class, "small"))
        .filteredOn(event -> event.state() == CameraEvent.State.ENDED)
        .extracting(CameraEvent::lastFrame)
        .containsExactly(11L, 23L);
  }

  @Test
  void aLongFileWaitsForTheJobResumesAndKeepsItsTimestampsNearTheWallClock() throws Exception {
    KafkaSettings own = kafka.withTopics(new Topics("long"));
    TopicSetup.ensure(own, 1);
    Path folder = Files.createDirectory(dir.resolve("twenty minutes"));
    for (int second = 0; second < 1200; second++) {
      Files.write(folder.resolve(second + ".jpg"), jpegs.get(0));
    }
    List<Camera> cameras = List.of(Camera.of("long", folder.toString()));
    try (TopicReader sent = new TopicReader(own, own.topics().frames())) {
      pretendTheJobIsAt(own, 0);
      try (Ingest ingest = new Ingest(own, cameras, PATIENT)) {
        Fixtures.eventually().until(() -> sent.records().size() >= 500);
        Fixtures.eventually().during(Duration.ofSeconds(1)).until(() -> !ingest.hasEnded());
      }
      pretendTheJobIsAt(own, 1200);
      try (Ingest ingest = new Ingest(own, cameras, PATIENT)) {
        Fixtures.eventually().until(ingest::hasEnded);
      }
      assertThat(sent.frameNumbers("long")).isEqualTo(LongStream.range(0, 1200).boxed().toList());
      ConsumerRecord<byte[], byte[]> last = sent.records().get(1199);
      assertThat(last.timestamp()).isLessThanOrEqualTo(System.currentTimeMillis());
      assertThat(FrameRecord.of(last).timeMillis() - sent.records().get(0).timestamp())
          .isEqualTo(1_199_000);
    }
  }

  private static void pretendTheJobIsAt(KafkaSettings own, long offset) {
    try (KafkaConsumer<byte[], byte[]> job = own.newConsumer(own.jobGroup())) {
      TopicPartition partition = new TopicPartition(own.topics().frames(), 0);
      job.commitSync(Map.of(partition, new OffsetAndMetadata(offset)));
    }
  }
}
