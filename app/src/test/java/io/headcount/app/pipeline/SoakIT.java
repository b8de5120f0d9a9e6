package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.local.Ports;
import io.headcount.events.CountEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Eight cameras that keep failing and eight odd ones, for {@code -Dsoak=MINUTES}. It reads memory
 * as Linux gives it.
 */
@EnabledIfSystemProperty(
    named = "soak",
    matches = "[0-9]+",
    disabledReason = "needs -Dsoak=MINUTES")
class SoakIT {
  private static final Duration ROUND = Duration.ofSeconds(20);
  private static final int HTTP_CAMERAS = 6;
  private static final int HISTOGRAMS = 4;

  @TempDir Path dir;
  private final int ingestPort = Ports.free();
  private final int jobPort = Ports.free();
  private final List<HttpCamera> cameras = new ArrayList<>();
  private final Random random = new Random(1);

  private record Memory(long peakResidentMb, long liveHeapMb) {}

  @Test
  void memoryStaysFlatAndEveryFrameIsAccountedFor() throws Exception {
    Installation headcount = new Installation(dir);
    List<byte[]> jpegs = Fixtures.jpegs(100, 768);
    while (cameras.size() < HTTP_CAMERAS) {
      cameras.add(new HttpCamera(jpegs, Duration.ofMillis(500), HttpCamera.Fault.NONE));
    }
    try (RtspCamera rtsp = new RtspCamera(dir);
        OddCamera odd = new OddCamera(ServerSocketFactory.getDefault());
        Child run =
            headcount.start(
                // Otherwise the heap's first use would pass for growth.
                Map.of("JDK_JAVA_OPTIONS", "-XX:+AlwaysPreTouch"),
                "run",
                "--config=" + site(rtsp, odd),
                "--fps=" + System.getProperty("soak.fps", "0.25"),
                "--ingest-metrics=" + ingestPort,
                "--metrics-port=" + jobPort)) {
      run.awaitWhileAlive(() -> !run.out().isEmpty());
      // The first quarter is warm-up.
      injectFaults(run);
      Memory early = injectFaults(run);
      injectFaults(run);
      Memory late = injectFaults(run);
      rtsp.close();
      odd.close();
      for (HttpCamera camera : cameras) {
        camera.set(HttpCamera.Fault.REFUSES);
      }
      Fixtures.eventually().untilAsserted(() -> assertAccountedFor(run));
      run.terminate();
      run.awaitSuccess();

      System.out.printf("Second quarter: %s. Last: %s%n", early, late);
      assertThat(late.peakResidentMb())
          .isLessThan(early.peakResidentMb() * 105 / 100)
          .isLessThan(3000);
      assertThat(late.liveHeapMb()).isLessThan(early.liveHeapMb() * 110 / 100);
    } finally {
      for (HttpCamera camera : cameras) {
        camera.close();
      }
    }
  }

  private Path site(RtspCamera rtsp, OddCamera odd) throws IOException {
    List<String> urls = new ArrayList<>(Collections.nCopies(2, rtsp.url(RtspCamera.PASSWORD)));
    urls.add(cameras.get(0).hlsUrl());
    cameras.stream().skip(1).map(HttpCamera::mjpegUrl).forEach(urls::add);
    Stream.of("/frozen.m3u8", "/still.jpg", "/late", "/halves")
        .map(path -> odd.url("http", path))
        .forEach(urls::add);
    Stream.of("/sha256", "/both", "/udponly", "/dies")
        .map(path -> odd.url("rtsp", path))
        .forEach(urls::add);
    String yaml =
        IntStream.range(0, urls.size())
            .mapToObj(i -> "  - {id: c%d, source: '%s'}\n".formatted(i, urls.get(i)))
            .collect(Collectors.joining("", "cameras:\n", ""));
    return Files.writeString(dir.resolve("site.yaml"), yaml);
  }

  /** Breaks one camera a round, for a quarter of the soak. */
  private Memory injectFaults(Child run) throws Exception {
    HttpCamera.Fault[] faults = HttpCamera.Fault.values();
    List<Long> megabytes = new ArrayList<>();
    long rounds = Duration.ofMinutes(Long.getLong("soak")).dividedBy(4).dividedBy(ROUND);
    do {
      HttpCamera victim = cameras.get(random.nextInt(cameras.size()));
      victim.set(faults[1 + random.nextInt(faults.length - 1)]);
      Thread.sleep(ROUND.toMillis());
      victim.set(HttpCamera.Fault.NONE);
      String status = Files.readString(Path.of("/proc/" + run.pid() + "/status"));
      megabytes.add(Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024);
    } while (megabytes.size() < rounds);
    System.out.println("Resident MB after each round: " + megabytes);
    return new Memory(Collections.max(megabytes), liveHeapMegabytes(run));
  }

  /**
   * A histogram follows a full collection, and ends with its total of bytes. The JVM may skip that
   * collection while native code holds an array, so this is the least of several.
   */
  private long liveHeapMegabytes(Child run) throws Exception {
    Path jcmd = Path.of(Child.java()).resolveSibling("jcmd");
    List<Long> megabytes = new ArrayList<>();
    String histogram = "";
    while (megabytes.size() < HISTOGRAMS) {
      histogram = Child.run(dir, jcmd, run.pid(), "GC.class_histogram").strip();
      megabytes.add(Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) >> 20);
    }
    System.out.println("Live heap in MB: " + megabytes);
    histogram.lines().limit(8).forEach(System.out::println);
    return Collections.min(megabytes);
  }

  private void assertAccountedFor(Child run) throws IOException {
    String ingest = Fixtures.get(ingestPort, "/metrics");
    String job = Fixtures.get(jobPort, "/metrics");
    List<CountEvent> counts = Installation.counts(run);
    long sent = Fixtures.sum(ingest, "frames_sent_total");
    long rejected = Fixtures.sum(job, "_framesRejected");
    long skipped = Fixtures.sum(job, "_framesSkipped");
    assertThat(Fixtures.sum(ingest, "camera_online")).isZero();
    assertThat(counts.size() + rejected + skipped).isEqualTo(sent);
    assertThat(counts).extracting(CountEvent::camera, CountEvent::frame).doesNotHaveDuplicates();
    assertThat(counts.stream().map(CountEvent::camera).distinct()).hasSize(16);
    System.out.printf(
        "Sent %d = %d counted + %d rejected + %d skipped, through %d failed connections%n",
        sent, counts.size(), rejected, skipped, Fixtures.sum(ingest, "failures_total"));
  }
}
