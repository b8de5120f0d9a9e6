package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headcount.app.Outcome;
import io.headcount.app.job.LocalFlags;
import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.LocalJob;
import io.headcount.app.local.Ports;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.kafka.KafkaSettings;
import io.headcount.connectors.kafka.TopicSetup;
import io.headcount.events.Bbox;
import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.events.RejectEvent;
import io.headcount.imaging.Box;
import io.headcount.imaging.CocoRle;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Mask;
import io.headcount.site.Site;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The job and the real model between a plain producer and plain consumers of a real broker. */
class JobTest {
  private static final int METRICS_PORT = Ports.free();

  @TempDir static Path dir;
  private static WorkDir work;
  private static EmbeddedBroker broker;
  private static KafkaSettings kafka;
  private static LocalJob job;
  private static FrameWriter writer;
  private static TopicReader counts;
  private static byte[] street;

  @BeforeAll
  static void start() throws Exception {
    work = WorkDir.open(dir);
    broker = new EmbeddedBroker(work);
    kafka = broker.settings();
    TopicSetup.ensure(kafka, 2);
    LocalFlags flags =
        CommandLine.populateCommand(new LocalFlags(), "--metrics-port=" + METRICS_PORT);
    job = new LocalJob(Fixtures.job(kafka, Site.EMPTY, false), work, flags.flink());
    writer = new FrameWriter(kafka);
    counts = new TopicReader(kafka, kafka.topics().counts());
    street = Fixtures.jpegs(1, 1280).get(0);
  }

  @AfterAll
  static void stop() throws IOException {
    counts.close();
    writer.close();
    job.close();
    broker.close();
    work.close();
  }

  @Test
  void aPhotoBecomesAMaskForEachPersonAndTheirCount() throws Exception {
    Instant time = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    writer.send("lobby".getBytes(UTF_8), "17", time.toEpochMilli(), street);

    CountEvent count = counts.awaitEvents(CountEvent.class, "lobby", 1).get(0);
    assertThat(count.frame()).isEqualTo(17);
    assertThat(count.time()).isEqualTo(time);
    assertThat(count.count()).as("three people are in view").isBetween(2, 4);
    try (TopicReader masks = new TopicReader(kafka, kafka.topics().masks())) {
      MaskEvent event = masks.awaitEvents(MaskEvent.class, "lobby", 1).get(0);
      assertThat(event.instances()).hasSize(count.count());
      for (Person person : event.instances()) {
        Box box = CocoRle.decode(person.segmentation().counts(), 768, 576).box();
        assertThat(person.bbox()).isEqualTo(new Bbox(box.x(), box.y(), box.width(), box.height()));
      }
    }
    String metrics = Fixtures.get(METRICS_PORT, "/metrics");
    assertThat(Fixtures.sum(metrics, "_framesOut")).isPositive();
    assertThat(metrics).contains("_device_inUse{", "_modelMicros{", "_pendingRecords{");
  }

  @Test
  void eachBadRecordIsRejectedWithItsCauseAndTheJobGoesOn() throws Exception {
    byte[] key = "bad".getBytes(UTF_8);
    byte[] bomb = png(1, 1);
    ByteBuffer.wrap(bomb).putInt(16, 30_000).putInt(20, 30_000);
    writer.send(null, "0", null, street);
    writer.send(new byte[] {(byte) 0xff}, "1", null, street);
    writer.send(key, "2", null, null);
    writer.send(key, "3", null, new byte[0]);
    writer.send(key, "4", null, "{\"not\": \"an image\"}".getBytes(UTF_8));
    writer.send(key, "5", null, bomb);
    writer.send(key, "6", null, Arrays.copyOf(street, 30));
    long offset = writer.send(key, "seven", null, street).offset();
    writer.send(key, "8", null, png(7680, 4320));

    assertThat(counts.awaitEvents(CountEvent.class, "bad", 1))
        .extracting(CountEvent::frame, CountEvent::count)
        .containsExactly(tuple(8L, 0));
    try (TopicReader rejects = new TopicReader(kafka, kafka.topics().rejects())) {
      Fixtures.eventually().until(() -> rejects.records().size() >= 8);
      assertThat(rejects.events(RejectEvent.class))
          .extracting(RejectEvent::frame, RejectEvent::cause)
          .containsExactlyInAnyOrder(
              tuple(0L, RejectEvent.Cause.NO_KEY),
              tuple(1L, RejectEvent.Cause.BAD_KEY),
              tuple(2L, RejectEvent.Cause.EMPTY),
              tuple(3L, RejectEvent.Cause.EMPTY),
              tuple(4L, RejectEvent.Cause.NOT_AN_IMAGE),
              tuple(5L, RejectEvent.Cause.TOO_MANY_PIXELS),
              tuple(6L, RejectEvent.Cause.DAMAGED),
              tuple(offset, RejectEvent.Cause.BAD_FRAME_HEADER));
    }
  }

  @Test
  void howeverAnImageWasSavedItGivesTheSamePeopleOnEveryRoute() throws Exception {
    // Small enough for a record when uncompressed.
    Map<String, byte[]> files =
        StillImages.of(ImageDecoder.decode(street).pixels().getSubimage(200, 130, 528, 300));
    Path folder = Files.createDirectory(dir.resolve("saved"));
    int number = 0;
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
      writer.frame("direct", number++, file.getValue());
    }
    Outcome ingest = Outcome.of("ingest", folder, "--bootstrap-servers", kafka.servers());
    assertThat(ingest.status()).as(ingest.err()).isZero();
    List<MaskEvent> segmented =
        Outcome.of("segment", folder)
            .out()
            .lines()
            .map(line -> EventJson.read(line, MaskEvent.class))
            .toList();

    List<Mask> clean = masks(segmented.get(0));
    assertThat(clean).hasSize(3);
    try (TopicReader topic = new TopicReader(kafka, kafka.topics().masks())) {
      for (List<MaskEvent> route :
          List.of(
              segmented,
              topic.awaitEvents(MaskEvent.class, "saved", files.size()),
              topic.awaitEvents(MaskEvent.class, "direct", files.size()))) {
        assertThat(route)
            .zipSatisfy(
                files.keySet(),
                (event, name) ->
                    assertThat(masks(event))
                        .as("%s from %s", name, event.camera())
                        .hasSameSizeAs(clean)
                        .allMatch(mask -> clean.stream().anyMatch(same -> same.iou(mask) > 0.7)));
      }
    }
  }

  private static List<Mask> masks(MaskEvent event) {
    return event.instances().stream()
        .map(one -> CocoRle.decode(one.segmentation().counts(), event.width(), event.height()))
        .toList();
  }

  @Test
  void kcatIsACameraAndAConsumer() throws Exception {
    Fixtures.need("kcat", "kcat", "-V");
    Path photo = Files.write(dir.resolve("photo.jpg"), street);
    Child.run(
        dir, "kcat", "-b", kafka.servers(), "-P", "-t", "headcount.frames", "-k", "kcat", photo);
    counts.awaitEvents(CountEvent.class, "kcat", 1);

    assertThat(
            Child.run(
                dir, "kcat", "-b", kafka.servers(), "-C", "-t", "headcount.counts", "-e", "-q"))
        .contains("\"camera\":\"kcat\"");
  }

  @Test
  void tailAndTheManualsConsumerPrintTheCounts() throws Exception {
    writer.frame("tailed", 0, street);
    CountEvent count = counts.awaitEvents(CountEvent.class, "tailed", 1).get(0);

    Outcome tail =
        Outcome.of("tail", "--exit", "--camera=tailed", "--bootstrap-servers", kafka.servers());
    assertThat(tail.out().lines()).containsExactly(EventJson.toString(count));

    Path example = Path.of("../docs/examples/PrintCounts.java").toAbsolutePath();
    Map<String, String> classpath = Map.of("CLASSPATH", System.getProperty("java.class.path"));
    try (Child child = new Child(dir, classpath, List.of(Child.java(), example, kafka.servers()))) {
      child.awaitWhileAlive(() -> child.out().contains("tailed: " + count.count()));
    }
  }

  private static byte[] png(int width, int height) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY), "png", bytes);
    return bytes.toByteArray();
  }
}
