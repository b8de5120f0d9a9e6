package io.headcount.trainer.scene;

import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import java.util.List;

/**
 * A training image with one label for each pixel.
 *
 * @param labels row by row: {@link #BACKGROUND}, {@link #IGNORED}, or an index into the instances
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scene(View view, int[] labels, List<Shown> instances) {
  public static final int BACKGROUND = -1;
  public static final int IGNORED = -2;

  /** What can be seen of an instance: its box, and its area in pixels. */
  public record Shown(Rect box, int area) {}

  /** The label at a point. Outside the image all is background. */
  public int label(float x, float y) {
    boolean inside = x >= 0 && y >= 0 && x < view.width() && y < view.height();
    return inside ? labels[((int) y) * view.width() + (int) x] : BACKGROUND;
  }
}
