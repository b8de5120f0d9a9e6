package io.headcount.connectors.ingest;

import static java.util.Objects.requireNonNull;

import io.headcount.connectors.video.EncodedFrame;
import io.headcount.connectors.video.FrameReader;
import io.headcount.connectors.video.LiveAddress;
import io.headcount.connectors.video.LiveSource;
import io.headcount.connectors.video.LiveStream;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A short look at one camera's source, through the code that ingest reads it with.
 *
 * @param rate the frames a second that it delivers
 * @param analysedRate those of them that would be analysed; 0 for a file that is played once
 * @param readingCores the share of a core that reading it takes
 * @param frames one or more, some time apart, as they would travel through Kafka
 */
public record SourceProbe(
    String codec,
    double rate,
    double analysedRate,
    double readingCores,
    List<EncodedFrame> frames) {
  private static final Duration LOOK = Duration.ofSeconds(2);
  private static final int FEWEST_FRAMES = 3;
  private static final Duration LIVE_SAMPLE_GAP = Duration.ofMillis(500);
  private static final int SAMPLES_OF_A_FILE = 24;

  /** The first of the frames. */
  public EncodedFrame frame() {
    return frames.get(0);
  }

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
          reader.codec(),
          rate,
          camera.loop() ? analysed : 0,
          0,
          samples(reader, options.maxSide()));
    }
  }

  /** The current frame, and then one a second. */
  private static List<EncodedFrame> samples(FrameReader reader, int maxSide) {
    List<EncodedFrame> frames = new ArrayList<>(List.of(reader.encode(maxSide)));
    try {
      while (frames.size() < SAMPLES_OF_A_FILE && reader.next()) {
        if (reader.position().toSeconds() >= frames.size()) {
          frames.add(reader.encode(maxSide));
        }
      }
    } catch (BadInputException laterDamage) {
      return frames;
    }
    return frames;
  }

  private static SourceProbe live(
      LiveStream stream, Camera camera, IngestOptions options, Consumer<String> notes) {
    do {
      stream.next();
    } while (!stream.isWhole());
    List<EncodedFrame> samples = new ArrayList<>(List.of(stream.encode(options.maxSide())));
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
      if (stream.isWhole() && seen.dividedBy(LIVE_SAMPLE_GAP) >= samples.size()) {
        samples.add(stream.encode(options.maxSide()));
      }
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
        samples);
  }
}
