package io.headcount.connectors.video;

import java.time.Duration;
import java.util.Set;

/** One connection to a live camera. It belongs to one thread; an interrupt ends any wait. */
public final class LiveStream implements AutoCloseable {
  private static final Set<String> REAL_TIME_FORMATS =
      Set.of("rtsp", "mpjpeg", "mjpeg", "jpeg_pipe", "video4linux2,v4l2", "avfoundation", "dshow");

  // Between two segments, a healthy HLS stream is silent for a segment's length.
  private static final int SEGMENT_PATIENCE = 3;

  // More threads hold frames back, so only a stream too large for one core gets them.
  private static final int LARGE_WIDTH = 2560;
  private static final int LARGE_STREAM_THREADS = 4;

  private final VideoDecoder decoder;
  private final Duration timeout;
  private final boolean bursty;

  /**
   * Connects.
   *
   * @param timeout the longest wait for the connection, and then for each frame
   * @throws VideoException if the camera refuses or does not answer
   */
  public LiveStream(LiveAddress address, Duration timeout) {
    Deadline.start(timeout);
    Demuxer demuxer;
    try {
      demuxer = address.open();
    } catch (VideoException e) {
      throw Deadline.hasPassed() ? new VideoException("timed out while connecting") : e;
    }
    bursty = !REAL_TIME_FORMATS.contains(demuxer.format());
    this.timeout =
        demuxer.format().equals("hls") ? timeout.multipliedBy(SEGMENT_PATIENCE) : timeout;
    boolean large = demuxer.stream().codecpar().width() > LARGE_WIDTH;
    decoder = new VideoDecoder(demuxer, large ? LARGE_STREAM_THREADS : 1);
  }

  /**
   * Waits for the next frame.
   *
   * @throws VideoException if the camera went silent or the stream ended
   */
  public void next() {
    Deadline.start(timeout);
    if (!decoder.next()) {
      throw new VideoException(
          Deadline.hasPassed()
              ? "timed out waiting for a frame"
              : decoder.failure().orElse("the stream ended"));
    }
  }

  /** Returns whether frames come in bursts, so that their arrival says little about their time. */
  public boolean isBursty() {
    return bursty;
  }

  /** Returns the current frame's time since the first, by the stream's own clock. */
  public Duration position() {
    return decoder.position();
  }

  /** Returns the current frame as an upright JPEG of at most {@code maxSide} pixels a side. */
  public EncodedFrame encode(int maxSide) {
    return decoder.encode(maxSide);
  }

  @Override
  public void close() {
    decoder.close();
  }
}
