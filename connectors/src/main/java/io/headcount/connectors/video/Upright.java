package io.headcount.connectors.video;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.javacpp.IntPointer;

/**
 * How a frame must be turned to stand upright.
 *
 * @param filter FFmpeg filters that do it
 * @param swapsSides whether width and height change places
 */
record Upright(String filter, boolean swapsSides) {
  private static final Upright ALREADY = new Upright("null", false);

  /** Reads the frame's display matrix, which phones write in place of turning the pixels. */
  static Upright of(AVFrame frame) {
    AVFrameSideData data = av_frame_get_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX);
    if (data == null) {
      return ALREADY;
    }
    IntPointer matrix = new IntPointer(data.data());
    int a = matrix.get(0);
    int b = matrix.get(1);
    int c = matrix.get(3);
    int d = matrix.get(4);
    // A point (x, y) is shown at (ax + cy, bx + dy).
    return Math.abs((long) b) > Math.abs((long) a)
        ? new Upright("transpose=cclock_flip" + flips(c < 0, b < 0), true)
        : new Upright("null" + flips(a < 0, d < 0), false);
  }

  private static String flips(boolean horizontal, boolean vertical) {
    return (horizontal ? ",hflip" : "") + (vertical ? ",vflip" : "");
  }
}
