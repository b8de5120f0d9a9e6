package io.headcount.connectors.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.common.FileErrors;
import io.headcount.connectors.video.FrameReader;
import io.headcount.connectors.video.RecordingClock;
import io.headcount.site.Capture;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A video, an image or a folder of either.
 *
 * @param fps the rate to which a video is thinned, or at which images were taken
 */
record Recording(Path path, @Nullable Double fps, Capture capture) {

  /** Takes the frames that are to be analysed. */
  interface Visitor {
    void frame(Instant time, FrameReader reader) throws InterruptedException;
  }

  /** Visits each frame to be analysed, and returns how long the recording lasts. */
  Duration play(Channel channel, RecordingClock clock, Consumer<String> notes, Visitor visitor)
      throws InterruptedException {
    try (FrameReader reader = FrameReader.open(path, capture, notes)) {
      RecordingPace pace = new RecordingPace(reader, fps, capture);
      Duration position = Duration.ZERO;
      while (reader.next()) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        channel.countRead();
        position = pace.position();
        Instant time = clock.timeOf(reader, position);
        if (pace.takesFrame()) {
          visitor.frame(time, reader);
        }
      }
      return position.plus(pace.interval());
    }
  }

  /** Returns a text that is the same as long as playing gives the same frames. */
  String fingerprint() {
    try {
      // A folder's time changes when a file is added; a video's also when it is merely copied.
      Object content = Files.isDirectory(path) ? Files.getLastModifiedTime(path) : sizeAndStart();
      String identity = path.toRealPath().getFileName() + "\n" + content + "\n" + fps;
      identity += capture.equals(Capture.PLAIN) ? "" : "\n" + capture;
      return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString();
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  private String sizeAndStart() throws IOException {
    try (InputStream file = Files.newInputStream(path)) {
      return Files.size(path) + " " + UUID.nameUUIDFromBytes(file.readNBytes(1 << 20));
    }
  }
}
