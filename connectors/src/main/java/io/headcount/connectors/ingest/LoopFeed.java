package io.headcount.connectors.ingest;

import io.headcount.common.Backoff;
import io.headcount.connectors.video.FrameReader;
import io.headcount.connectors.video.RecordingClock;
import io.headcount.connectors.video.VideoException;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Capture;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replays a recording for ever, at its own pace, as if it were a live camera. */
final class LoopFeed implements Feed {
  private static final Logger LOG = LoggerFactory.getLogger(LoopFeed.class);
  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

  private final Recording recording;
  private final Channel channel;
  private final IngestOptions options;
  private final LiveClock clock = new LiveClock();
  private Duration played = Duration.ZERO;

  LoopFeed(Recording recording, Channel channel, IngestOptions options) {
    this.recording = recording;
    this.channel = channel;
    this.options = options;
  }

  @Override
  public void run() throws InterruptedException {
    Backoff backoff = new Backoff();
    while (true) {
      try {
        Consumer<String> notes = played.isZero() ? LOG::warn : LOG::debug;
        RecordingClock fromZero = new RecordingClock(Capture.PLAIN, Instant.EPOCH);
        played = played.plus(recording.play(channel, fromZero, notes, this::send));
      } catch (BadInputException | VideoException e) {
        // The file may be in the middle of being replaced.
        channel.failed(String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        clock.restart();
        Thread.sleep(backoff.after(Duration.ZERO).toMillis());
      }
    }
  }

  private void send(Instant inFile, FrameReader reader) throws InterruptedException {
    Instant time = clock.pace(played.plus(Duration.between(Instant.EPOCH, inFile)), LONGEST_PAUSE);
    channel.offerLive(time, () -> reader.encode(options.maxSide()), !reader.isVideo());
  }
}
