package io.headcount.connectors.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_BGR24;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;

import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * Makes upright pictures and JPEGs of decoded frames, following changes of size and pixel format.
 * It scales first and stays in YUV for JPEG, so a large frame is touched only once.
 */
final class FrameConverter implements AutoCloseable {
  private static final String TO_BGR = ",format=bgr24";
  private static final String TO_JPEG_COLOURS =
      ":out_color_matrix=bt601:out_range=full,format=yuv420p";

  private final JpegEncoder encoder = new JpegEncoder();
  private @Nullable FilterGraph graph;

  Picture picture(AVFrame frame, int maxSide) {
    Upright upright = Upright.of(frame);
    AVFrame bgr = filter(frame, maxSide, "+accurate_rnd+full_chroma_int" + TO_BGR, upright);
    BufferedImage image =
        new BufferedImage(bgr.width(), bgr.height(), BufferedImage.TYPE_3BYTE_BGR);
    byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int rowBytes = 3 * bgr.width();
    BytePointer pixels = bgr.data(0);
    // The stride is negative after a vertical flip.
    long stride = bgr.linesize(0);
    for (int y = 0; y < bgr.height(); y++) {
      pixels.position(y * stride).get(bytes, y * rowBytes, rowBytes);
    }
    ImageSize size = uprightSize(frame, upright);
    return new Picture(image, size.width(), size.height());
  }

  EncodedFrame jpeg(AVFrame frame, int maxSide) {
    Upright upright = Upright.of(frame);
    ImageSize size = uprightSize(frame, upright);
    for (int side = maxSide; ; side = side * 3 / 4) {
      byte[] jpeg = encoder.encode(filter(frame, side, TO_JPEG_COLOURS, upright));
      if (jpeg.length <= EncodedFrame.MAX_BYTES) {
        return new EncodedFrame(jpeg, size.width(), size.height());
      }
    }
  }

  EncodedFrame jpeg(Picture picture, int maxSide) {
    int width = picture.pixels().getWidth();
    int height = picture.pixels().getHeight();
    AVFrame frame = av_frame_alloc().width(width).height(height).format(AV_PIX_FMT_BGR24);
    try {
      Ffmpeg.check(av_frame_get_buffer(frame, 0));
      BytePointer pixels = frame.data(0);
      for (int y = 0; y < height; y++) {
        pixels.position((long) y * frame.linesize(0)).put(picture.bgr(), 3 * width * y, 3 * width);
      }
      return new EncodedFrame(jpeg(frame, maxSide).image(), picture.width(), picture.height());
    } finally {
      av_frame_free(frame);
    }
  }

  private AVFrame filter(AVFrame frame, int maxSide, String conversion, Upright upright) {
    double scale = Math.min(1, (double) maxSide / Math.max(frame.width(), frame.height()));
    long width = Math.max(1, Math.round(frame.width() * scale));
    long height = Math.max(1, Math.round(frame.height() * scale));
    String filters =
        "scale=w=" + width + ":h=" + height + ":flags=area" + conversion + "," + upright.filter();
    String description = FilterGraph.describe(frame, filters);
    if (graph == null || !graph.description().equals(description)) {
      closeGraph();
      graph = new FilterGraph(description);
    }
    return graph.apply(frame);
  }

  private static ImageSize uprightSize(AVFrame frame, Upright upright) {
    return upright.swapsSides()
        ? new ImageSize(frame.height(), frame.width())
        : new ImageSize(frame.width(), frame.height());
  }

  private void closeGraph() {
    if (graph != null) {
      graph.close();
      graph = null;
    }
  }

  @Override
  public void close() {
    closeGraph();
    encoder.close();
  }
}
