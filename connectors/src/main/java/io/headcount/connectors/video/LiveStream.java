package io.headcount.connectors.video;

import io.headcount.site.Capture;
import java.time.Duration;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** One connection to a live camera. It belongs to one thread; an interrupt ends any wait. */
public abstract sealed class LiveStream implements AutoCloseable
    permits DemuxedStream, PictureStream {
  private final Capture capture;
  private final FrameConverter converter = new FrameConverter();

  LiveStream(Capture capture) {
    this.capture = capture;
  }

  /**
   * Waits for the next frame.
   *
   * @throws VideoException if the camera went silent or the stream ended
   */
  public abstract void next();

  /** Decodes the current frame if that is still to do, and returns false if it is damaged. */
  public abstract boolean isWhole();

  /** Returns how many frames were damaged since this was last asked. */
  public abstract int takeDamaged();

  /**
   * Returns the current frame's time since the first, if frames come in bursts, so that their
   * arrival says little about their time.
   */
  public abstract Optional<Duration> position();

  /** Returns the codec's name. */
  public abstract String codec();

  abstract AVFrame frame();

  abstract void disconnect();

  /** Returns a whole frame as an upright JPEG of at most {@code maxSide} pixels a side. */
  public EncodedFrame encode(int maxSide) {
    return converter.jpeg(frame(), capture, maxSide);
  }

  @Override
  public void close() {
    converter.close();
    disconnect();
  }
}
