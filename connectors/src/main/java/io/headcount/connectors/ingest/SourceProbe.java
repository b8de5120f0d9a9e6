package io.headcount.connectors.ingest;

import static java.util.Objects.requireNonNull;

import io.headcount.connectors.video.EncodedFrame;
import io.headcount.connectors.video.FrameReader;
import io.headcount.connectors.video.LiveAddress;
import io.headcount.connectors.video.LiveSource;
import io.headcount.connectors.video.LiveStream;
import io.headcount.site.Camera;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A short look at one camera's source, through the code that ingest reads it with.
 *
 * @param rate the frames a second that it delivers
 * @param analysedRate those of them that would be analysed; 0 for a file that is played once
 * @param readingCores the share of a core that reading it takes
 * @param frame as it would travel through Kafka
 */
public record SourceProbe(
    String codec, double rate, double analysedRate, double readingCores, EncodedFrame frame) {
  private static final Duration LOOK = Duration.ofSeconds(2);
  private static final int FEWEST_FRAMES = 3;

  /**
   * Connects, or opens the file.
   *
   * @throws VideoException with the cause that ingest would report
   * @throws BadInputException if the source can never work
   */
  public static SourceProbe of(Camera camera, IngestOptions options, Consumer<String> notes) {
    Ingest.check(List.of(camera));
    String source = requireNonNull(camera.source()).reveal();
    LiveAddress address = LiveAddress.parse(source).orElse(null);
    if (address != null) {
      try (LiveStream stream =
          new LiveSource(address, camera, options.timeout(), null, notes).open()) {
        return live(stream, camera, options, notes);
      }
    }
    try (FrameReader reader = FrameReader.open(Path.of(source), camera.capture(), notes)) {
      reader.next();
      double rate = reader.frameRate();
      double analysed = Math.min(rate, Objects.requireNonNullElse(camera.fps(), rate));
      return new SourceProbe(
          reader.codec(), rate, camera.loop() ? analysed : 0, 0, reader.encode(options.maxSide()));
    }
  }

  private static SourceProbe live(
      LiveStream stream, Camera camera, IngestOptions options, Consumer<String> notes) {
    do {
      stream.next();
    } while (!stream.isWhole());
    EncodedFrame frame = stream.encode(options.maxSide());
    Duration first = stream.position().orElse(Duration.ZERO);
    long startNanos = System.nanoTime();
    long startCpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    int frames = 0;
    int whole = 0;
    Duration seen = Duration.ZERO;
    while (seen.compareTo(LOOK) < 0 || (frames < FEWEST_FRAMES && camera.liveFps() >= 1)) {
      stream.next();
      frames++;
      whole += stream.isWhole() ? 1 : 0;
      seen =
          stream.position().orElse(Duration.ofNanos(System.nanoTime() - startNanos)).minus(first);
    }
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startCpu;
    if (stream.takeDamaged() > 0) {
      notes.accept("some of its frames are damaged, and will be passed over");
    }
    double seconds = seen.toNanos() / 1e9;
    return new SourceProbe(
        stream.codec(),
        frames / seconds,
        Math.min(whole / seconds, camera.liveFps()),
        cpu / 1e9 / seconds,
        frame);
  }
}
