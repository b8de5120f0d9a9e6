package io.headcount.ris.internal.seed;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Tensors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One level of the seed head's output. Each cell has a logit, then its distances to a box's left,
 * top, right and bottom, each as logits over whole numbers of strides.
 *
 * @param values [rows, columns, {@value #CHANNELS}]
 */
@SuppressWarnings("ArrayRecordComponent")
public record SeedMap(int stride, int rows, int columns, float[] values) {
  public static final List<Integer> STRIDES = List.of(8, 16, 32);
  public static final int BINS = 11;
  public static final int CHANNELS = 1 + 4 * BINS;

  /** Copies the maps of one image, finest first, each [1, channels, rows, columns]. */
  public static List<SeedMap> of(List<NDArray> maps) {
    List<SeedMap> levels = new ArrayList<>();
    for (int level = 0; level < STRIDES.size(); level++) {
      NDArray map = maps.get(level);
      levels.add(
          new SeedMap(
              STRIDES.get(level),
              (int) map.size(2),
              (int) map.size(3),
              Tensors.floats(Tensors.cells(map))));
    }
    return levels;
  }

  public int cells() {
    return rows * columns;
  }

  public float x(int cell) {
    return (cell % columns + 0.5f) * stride;
  }

  public float y(int cell) {
    int row = cell / columns;
    return (row + 0.5f) * stride;
  }

  public float score(int cell) {
    return Logits.sigmoid(values[cell * CHANNELS]);
  }

  public Rect box(int cell) {
    return new Rect(
        x(cell) - distance(cell, 0),
        y(cell) - distance(cell, 1),
        x(cell) + distance(cell, 2),
        y(cell) + distance(cell, 3));
  }

  /** Whether some cell with at least this score points at a box with a side this long. */
  public boolean hints(float score, float side) {
    float logit = Logits.of(score);
    return IntStream.range(0, cells())
        .anyMatch(cell -> values[cell * CHANNELS] >= logit && box(cell).longSide() >= side);
  }

  private float distance(int cell, int side) {
    int first = cell * CHANNELS + 1 + side * BINS;
    double total = 0;
    double expected = 0;
    for (int bin = 0; bin < BINS; bin++) {
      double weight = Math.exp(values[first + bin] - values[first]);
      total += weight;
      expected += weight * bin;
    }
    return (float) (expected / total * stride);
  }
}
