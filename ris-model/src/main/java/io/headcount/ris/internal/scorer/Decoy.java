package io.headcount.ris.internal.scorer;

import io.headcount.ris.internal.architecture.ScorerLayers;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import java.util.Arrays;

/**
 * A spot of one camera's view that looks like a person and is none, such as a mannequin. It is
 * known by its place and its picture, so someone who stands in front of it still counts.
 *
 * @param place in fractions of the frame
 * @param picture its brightness on a small grid, with a mean of 0 and a length of 1, which takes
 *     out the light's strength
 * @param weight what a perfect likeness adds to a logit; never above 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record Decoy(Rect place, float[] picture, float weight) {
  /** Up to these, an overlap of boxes and a correlation of pictures count for nothing. */
  private static final float LEAST_OVERLAP = 0.2f;

  private static final float LEAST_CORRELATION = 0.7f;

  /** From these on they count in full, as boxes jitter and light changes. */
  private static final float FULL_OVERLAP = 0.5f;

  private static final float FULL_CORRELATION = 0.9f;

  /** The points on a side of a cell whose mean is its brightness. */
  private static final int SAMPLES = 3;

  /** What a view shows in a box of its pixels, as yet without weight. */
  public static Decoy at(Rect box, View view) {
    return new Decoy(box.scaled(1f / view.width(), 1f / view.height()), picture(box, view), 0);
  }

  /** The part of a head's owner that can be expected to show. */
  public static Rect aroundHead(float x, float y, float radius) {
    return Rect.point(x, y).grown(4 * radius, 4 * radius);
  }

  public Decoy withWeight(float value) {
    return new Decoy(place, picture, value);
  }

  /** From 0 to 1: how surely what was found in this box of the view is the decoy. */
  public float likeness(Rect box, View view) {
    Rect own = place.scaled(view.width(), view.height());
    float overlap = ramp(own.iou(box), LEAST_OVERLAP, FULL_OVERLAP);
    return overlap == 0
        ? 0
        : overlap * ramp(dot(picture, picture(own, view)), LEAST_CORRELATION, FULL_CORRELATION);
  }

  private static float[] picture(Rect box, View view) {
    int side = ScorerLayers.DECOY_SIDE;
    int points = side * SAMPLES;
    float[] cells = new float[side * side];
    float[] colour = new float[3];
    float mean = 0;
    for (int row = 0; row < points; row++) {
      for (int column = 0; column < points; column++) {
        Arrays.fill(colour, 0);
        view.addColourAt(
            box.left() + (column + 0.5f) * box.width() / points,
            box.top() + (row + 0.5f) * box.height() / points,
            colour);
        float brightness = colour[0] + colour[1] + colour[2];
        cells[row / SAMPLES * side + column / SAMPLES] += brightness;
        mean += brightness / cells.length;
      }
    }
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] -= mean;
    }
    float length = (float) Math.sqrt(1 + dot(cells, cells));
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] /= length;
    }
    return cells;
  }

  private static float dot(float[] one, float[] other) {
    float sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private static float ramp(float value, float none, float full) {
    return Math.max(0, Math.min(1, (value - none) / (full - none)));
  }
}
