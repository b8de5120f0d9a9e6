package io.headcount.connectors.ingest;

import io.headcount.common.Backoff;
import io.headcount.connectors.video.LiveAddress;
import io.headcount.connectors.video.LiveSource;
import io.headcount.connectors.video.LiveStream;
import io.headcount.connectors.video.VideoException;
import io.headcount.site.Camera;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a network camera or webcam for ever, connecting again whenever it fails. */
final class LiveFeed implements Feed {
  private static final Logger LOG = LoggerFactory.getLogger(LiveFeed.class);

  /** Hikvision's cameras lock a user out for 30 minutes after five failed logins. */
  private static final List<Duration> AFTER_REFUSALS =
      List.of(Duration.ofSeconds(30), Duration.ofMinutes(5), Duration.ofMinutes(31));

  private final LiveSource source;
  private final double fps;
  private final Channel channel;
  private final IngestOptions options;
  private final LiveClock clock = new LiveClock();
  private Duration streamedFor = Duration.ZERO;
  private int refusals;

  LiveFeed(LiveAddress address, Camera camera, Channel channel, IngestOptions options) {
    this.channel = channel;
    this.options = options;
    fps = camera.liveFps();
    source =
        new LiveSource(
            address,
            camera,
            options.timeout(),
            channel.played(),
            note -> LOG.warn("Camera {}: {}.", camera.id(), note));
  }

  @Override
  public void run() throws InterruptedException {
    Backoff backoff = new Backoff();
    while (true) {
      streamedFor = Duration.ZERO;
      try (LiveStream stream = source.open()) {
        channel.notePlayed(source.played());
        try {
          relay(stream);
        } catch (VideoException e) {
          // Said before the goodbye, which a dead camera makes wait.
          failed(e);
        }
      } catch (VideoException e) {
        failed(e);
      }
      Thread.sleep(pause(backoff).toMillis());
    }
  }

  private Duration pause(Backoff backoff) {
    return refusals == 0
        ? backoff.after(streamedFor)
        : AFTER_REFUSALS.get(Math.min(refusals, AFTER_REFUSALS.size()) - 1);
  }

  private void failed(VideoException problem) throws InterruptedException {
    refusals = source.isLoginRefused(problem) ? refusals + 1 : 0;
    channel.notePlayed(source.played());
    channel.failed(String.valueOf(problem.getMessage()));
  }

  private void relay(LiveStream stream) throws InterruptedException {
    Sampler sampler = Sampler.tolerant(fps);
    clock.restart();
    stream.next();
    refusals = 0;
    long firstNanos = System.nanoTime();
    while (true) {
      channel.countRead();
      Optional<Duration> stated = stream.position();
      Instant time = stated.isPresent() ? clock.pace(stated.get(), options.timeout()) : clock.now();
      // Not by the wall clock, which may be set back.
      streamedFor = Duration.ofNanos(System.nanoTime() - firstNanos);
      Duration position = stated.orElse(streamedFor);
      if (sampler.wants(position) && stream.isWhole() && sampler.takes(position)) {
        channel.offerLive(time, () -> stream.encode(options.maxSide()), false);
      }
      channel.countDamaged(stream.takeDamaged());
      stream.next();
    }
  }
}
