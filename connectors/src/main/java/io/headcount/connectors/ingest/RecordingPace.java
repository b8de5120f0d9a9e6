package io.headcount.connectors.ingest;

import io.headcount.connectors.video.FrameReader;
import io.headcount.site.Capture;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Applies a camera's {@code fps} to a recording: it thins a video, and dates images by it. */
public final class RecordingPace {
  private final FrameReader reader;
  private final @Nullable Sampler sampler;
  private final double speed;
  private final boolean sequence;

  public RecordingPace(FrameReader reader, @Nullable Double fps, Capture capture) {
    this.reader = reader;
    boolean timed = reader.isVideo() || capture.sourceFps() != null;
    sampler = fps != null && timed ? Sampler.exact(fps) : null;
    speed = fps != null && !timed ? fps / reader.frameRate() : 1;
    sequence = timed || fps != null;
  }

  /** Whether the frames follow each other at a known rate, and are not separate photos. */
  public boolean isSequence() {
    return sequence;
  }

  /** The time of the reader's current frame since its first. */
  public Duration position() {
    return Duration.ofNanos(Math.round(reader.position().toNanos() / speed));
  }

  /** How long a frame of the recording lasts. */
  Duration interval() {
    return Duration.ofNanos(Math.round(1e9 / reader.frameRate() / speed));
  }

  /** Whether the reader's current frame is to be analysed. Ask once for each. */
  public boolean takesFrame() {
    return sampler == null || sampler.takes(reader.position());
  }
}
