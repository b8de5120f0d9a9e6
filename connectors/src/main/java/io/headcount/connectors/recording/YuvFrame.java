package io.headcount.connectors.recording;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGR24;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;
import static org.bytedeco.ffmpeg.global.swscale.SWS_AREA;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_getCachedContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;

import io.headcount.imaging.Picture;
import java.io.IOException;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** A reusable 4:2:0 frame of a fixed size, filled from pictures of any size. */
final class YuvFrame implements AutoCloseable {
  /** The scaler's vector code reads a little past the last pixel. */
  private static final int PADDING = 64;

  private static final int PLANES = 4;

  private final AVFrame frame = av_frame_alloc();
  private @Nullable SwsContext scaler;

  YuvFrame(int width, int height) {
    av_frame_get_buffer(frame.width(width).height(height).format(AV_PIX_FMT_YUV420P), 0);
  }

  AVFrame filledWith(Picture picture) throws IOException {
    int width = picture.pixels().getWidth();
    int height = picture.pixels().getHeight();
    scaler =
        sws_getCachedContext(
            scaler,
            width,
            height,
            AV_PIX_FMT_BGR24,
            frame.width(),
            frame.height(),
            AV_PIX_FMT_YUV420P,
            SWS_AREA,
            null,
            null,
            (DoublePointer) null);
    if (scaler == null || av_frame_make_writable(frame) < 0) {
      throw new IOException("FFmpeg cannot scale a " + width + "x" + height + " frame");
    }
    byte[] bgr = picture.bgr();
    try (var pixels = new BytePointer((long) bgr.length + PADDING);
        var planes = new PointerPointer<BytePointer>(PLANES);
        var strides = new IntPointer(3 * width, 0, 0, 0)) {
      planes.zero();
      planes.put(0, pixels.put(bgr));
      sws_scale(scaler, planes, strides, 0, height, frame.data(), frame.linesize());
    }
    return frame;
  }

  @Override
  public void close() {
    sws_freeContext(scaler);
    av_frame_free(frame);
  }
}
