package io.headcount.flink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.headcount.connectors.kafka.PublishedCounts;
import io.headcount.events.Bbox;
import io.headcount.events.MaskEvent;
import io.headcount.flink.analytics.Found;
import io.headcount.flink.analytics.JsonType;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.Overhead;
import io.headcount.ris.Segmentation;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import io.headcount.site.SiteRevision;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.LongStream;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelOperatorTest {
  private static final Duration WAIT = Duration.ofMillis(20);

  @TempDir private Path dir;
  private final BlockFinder finder = new BlockFinder();
  private OneInputStreamOperatorTestHarness<FrameRecord, Found> harness;
  private final Kafka kafka = new Kafka();

  /** What the operator would read from Kafka. */
  private static final class Kafka implements Surroundings, Surroundings.Opener {
    private static final long serialVersionUID = 1L;
    SiteRevision site = SiteRevision.NONE;

    @Override
    public Surroundings open() {
      return this;
    }

    @Override
    public Map<String, PublishedCounts> published() {
      return Map.of();
    }

    @Override
    public SiteRevision site() {
      return site;
    }

    @Override
    public void close() {}
  }

  /** A model that takes a white corner for a person, and that runs only when allowed to. */
  private static final class BlockFinder implements ModelHandle, ModelHandle.Opener {
    private static final long serialVersionUID = 1L;

    private String id = "blocks";
    final transient List<Integer> batches = new CopyOnWriteArrayList<>();
    final transient List<Overhead> nadirs = new CopyOnWriteArrayList<>();
    final transient ReentrantLock brake = new ReentrantLock();
    private final transient ExecutorService workers = Executors.newFixedThreadPool(2);

    @Override
    public ModelHandle open(RuntimeContext context) {
      return this;
    }

    @Override
    public String modelId() {
      return id;
    }

    @Override
    public CameraModel load(String file) {
      if (file.endsWith("missing")) {
        throw new BadInputException("No such model.");
      }
      BlockFinder other = new BlockFinder();
      other.id = Path.of(file).getFileName().toString();
      return other;
    }

    @Override
    public String device() {
      return "cpu";
    }

    @Override
    public int inputSize() {
      return 96;
    }

    @Override
    public Executor workers() {
      return workers;
    }

    @Override
    public int workerCount() {
      return 2;
    }

    @Override
    public Segmentation segment(Picture picture, Overhead overhead) {
      nadirs.add(overhead);
      return segment(List.of(picture)).get(0);
    }

    @Override
    public List<Segmentation> segment(List<Picture> pictures) {
      brake.lock();
      brake.unlock();
      batches.add(pictures.size());
      return pictures.stream().map(BlockFinder::find).toList();
    }

    private static Segmentation find(Picture picture) {
      Mask corner = Mask.of(picture.width(), picture.height(), new Box(0, 0, 1, 1), new byte[] {1});
      List<Instance> people = picture.bgr()[0] == -1 ? List.of(new Instance(1, corner)) : List.of();
      return new Segmentation(picture.width(), picture.height(), people, false);
    }

    @Override
    public void close() {
      workers.shutdownNow();
    }
  }

  private void start(int batchSize, Site site) throws Exception {
    Scheduling scheduling = new Scheduling(batchSize, WAIT, Duration.ofSeconds(1));
    kafka.site = SiteRevision.of(site);
    harness =
        new OneInputStreamOperatorTestHarness<>(
            new ModelOperatorFactory(finder, kafka, scheduling));
    harness.setup(JsonType.of(Found.class).createSerializer(null));
    harness.open();
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  private Site site(String cameras) throws IOException {
    return SiteFile.read(Files.writeString(dir.resolve("site.yaml"), "cameras: [" + cameras + "]"));
  }

  private void send(FrameRecord record) throws Exception {
    harness.processElement(record, 0);
  }

  private List<MaskEvent> eventsBeforeBarrier() throws Exception {
    harness.prepareSnapshotPreBarrier(1);
    return harness.extractOutputValues().stream().map(Found::masks).toList();
  }

  @Test
  void framesOfSeveralCamerasShareABatch() throws Exception {
    start(3, Site.EMPTY);
    for (String camera : List.of("a", "b", "c")) {
      send(Frames.record(camera, 0, 0, false, Frames.png(camera.equals("b") ? 10 : 0)));
    }
    assertThat(eventsBeforeBarrier())
        .extracting(MaskEvent::camera, event -> event.instances().size())
        .containsExactly(tuple("a", 0), tuple("b", 1), tuple("c", 0));
    assertThat(finder.batches).containsExactly(3);
  }

  @Test
  void aBatchThatDoesNotFillStartsWhenItsWaitIsOver() throws Exception {
    start(3, Site.EMPTY);
    send(Frames.record("a", 0, 0, false, Frames.png(0)));
    assertThat(finder.batches).isEmpty();

    harness.setProcessingTime(WAIT.toMillis());
    await().atMost(Duration.ofMinutes(1)).until(() -> finder.batches.equals(List.of(1)));
  }

  @Test
  void everyFrameOfAFileLeavesInOrderBeforeTheBarrier() throws Exception {
    start(4, Site.EMPTY);
    for (int number = 0; number < 50; number++) {
      send(Frames.record("file", number, 60_000L * number, false, Frames.png(number)));
    }
    assertThat(eventsBeforeBarrier())
        .extracting(MaskEvent::frame)
        .isEqualTo(LongStream.range(0, 50).boxed().toList());
  }

  @Test
  void aSlowModelSkipsStaleLiveFramesAndNeverHoldsUpTheSource() throws Exception {
    start(1, Site.EMPTY);
    finder.brake.lock();
    for (int number = 0; number < 100; number++) {
      send(Frames.record("live", number, 2000L * number, true, Frames.png(0)));
    }
    finder.brake.unlock();
    assertThat(eventsBeforeBarrier()).extracting(MaskEvent::frame).containsExactly(0L, 1L, 2L, 99L);
  }

  @Test
  void anUnchangedSceneKeepsItsPersonAndIsRefreshedInTime() throws Exception {
    start(2, site("{id: a, motion: {threshold: 0.01, refresh: 5s}}"));
    // Someone comes, stands still, and then creeps by steps that are each under the threshold.
    int[] blockWidths = {0, 0, 10, 10, 10, 10, 10, 10, 11, 12};
    for (int second = 0; second < blockWidths.length; second++) {
      send(Frames.record("a", second, 1000L * second, false, Frames.png(blockWidths[second])));
    }
    List<MaskEvent> events = eventsBeforeBarrier();

    assertThat(events)
        .extracting(e -> e.instances().size())
        .containsExactly(0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
    assertThat(events)
        .filteredOn(e -> !e.reused())
        .extracting(MaskEvent::frame)
        .containsExactly(0L, 2L, 7L, 9L);
    assertThat(finder.batches.stream().mapToInt(size -> size).sum()).isEqualTo(4);
  }

  @Test
  void masksAreAtTheCamerasOwnSizeIfTheHeaderIsSound() throws Exception {
    start(1, Site.EMPTY);
    for (String size : List.of("3840x2560", "32768x32768", "1x1", "large")) {
      send(new FrameRecord(new byte[] {'a'}, Frames.png(1), 0, null, size, null, false, 0, 7));
    }
    assertThat(eventsBeforeBarrier())
        .extracting(MaskEvent::width)
        .containsExactly(3840, 96, 96, 96);
  }

  @Test
  void aCroppedFramesMasksLieWhereTheCropDoesInTheWholePicture() throws Exception {
    start(1, Site.EMPTY);
    for (String crop : List.of("96x64+100+50", "96x64+999+50")) {
      send(new FrameRecord(new byte[] {'a'}, Frames.png(1), 0, null, "640x480", crop, false, 0, 7));
    }

    assertThat(eventsBeforeBarrier())
        .extracting(MaskEvent::width, event -> event.instances().get(0).bbox())
        .containsExactly(tuple(640, new Bbox(100, 50, 1, 1)), tuple(96, new Bbox(0, 0, 1, 1)));
  }

  @Test
  void camerasInOneBatchEachGetTheirOwnModelAndAChangeTakesEffect() throws Exception {
    start(3, site("{id: a, model: fitted}, {id: c, model: missing}"));
    for (int round = 0; round < 2; round++) {
      for (String camera : List.of("a", "b", "c")) {
        send(Frames.record(camera, round, 0, false, Frames.png(0)));
      }
      kafka.site = kafka.site.followedBy(site("{id: b, model: later}"), Instant.now());
      harness.prepareSnapshotPreBarrier(round);
    }

    assertThat(eventsBeforeBarrier())
        .extracting(MaskEvent::model)
        .containsExactly("fitted", "blocks", "blocks", "blocks", "later", "blocks");
  }

  @Test
  void onlyAnOverheadCamerasFramesAreTurnedUpright() throws Exception {
    start(3, site("{id: b, overhead: [0.25, 0.75]}"));
    for (String camera : List.of("a", "b", "c")) {
      send(Frames.record(camera, 0, 0, false, Frames.png(0)));
    }
    harness.prepareSnapshotPreBarrier(0);

    assertThat(eventsBeforeBarrier()).extracting(MaskEvent::camera).containsExactly("a", "b", "c");
    assertThat(finder.nadirs).containsExactly(new Overhead(0.25, 0.75));
  }
}
