package io.headcount.connectors.ingest;

import io.headcount.connectors.video.LiveAddress;
import io.headcount.connectors.video.LiveStream;
import io.headcount.connectors.video.VideoException;
import io.headcount.site.Camera;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads a network camera or webcam for ever, connecting again whenever it fails. */
final class LiveFeed implements Feed {
  private final LiveAddress address;
  private final double fps;
  private final Channel channel;
  private final IngestOptions options;
  private final LiveClock clock = new LiveClock();
  private Duration streamedFor = Duration.ZERO;

  LiveFeed(LiveAddress address, @Nullable Double fps, Channel channel, IngestOptions options) {
    this.address = address;
    this.fps = fps == null ? Camera.DEFAULT_LIVE_FPS : fps;
    this.channel = channel;
    this.options = options;
  }

  @Override
  public void run() throws InterruptedException {
    Backoff backoff = new Backoff();
    while (true) {
      streamedFor = Duration.ZERO;
      try (LiveStream stream = new LiveStream(address, options.timeout())) {
        relay(stream);
      } catch (VideoException e) {
        channel.failed(String.valueOf(e.getMessage()));
      }
      Thread.sleep(backoff.after(streamedFor).toMillis());
    }
  }

  private void relay(LiveStream stream) throws InterruptedException {
    Sampler sampler = Sampler.tolerant(fps);
    clock.restart();
    stream.next();
    long firstNanos = System.nanoTime();
    while (true) {
      channel.countRead();
      Instant time =
          stream.isBursty() ? clock.pace(stream.position(), options.timeout()) : clock.now();
      // Not by the wall clock, which may be set back.
      streamedFor = Duration.ofNanos(System.nanoTime() - firstNanos);
      if (sampler.takes(stream.isBursty() ? stream.position() : streamedFor)) {
        channel.offerLive(time, () -> stream.encode(options.maxSide()));
      }
      stream.next();
    }
  }
}
