package io.headcount.ris.internal.crowd;

import java.util.Arrays;

/** Made-up density maps, with cells of four pixels. */
public final class Densities {
  private Densities() {}

  public static DensityMap empty(int columns, int rows, float height) {
    float[] heights = new float[columns * rows];
    Arrays.fill(heights, height);
    return new DensityMap(new float[heights.length], heights, columns, 4);
  }

  /** Adds a bump of so many people, as the branch is taught to give for a head at this point. */
  public static DensityMap with(DensityMap map, float x, float y, float people) {
    for (int row = -3; row <= 3; row++) {
      for (int column = -3; column <= 3; column++) {
        int cell = map.cellAt(x + 4 * column, y + 4 * row);
        double distance = Math.hypot(map.x(cell) - x, map.y(cell) - y) / 4;
        map.people()[cell] += (float) (people * Math.exp(-distance * distance / 2) / (2 * Math.PI));
      }
    }
    return map;
  }

  /** People on a square grid, {@code gap} pixels apart, from the top left corner on. */
  public static DensityMap crowd(DensityMap map, int perSide, int gap) {
    for (int i = 0; i < perSide * perSide; i++) {
      int row = i / perSide;
      with(map, 20 + i % perSide * gap, 20 + row * gap, 1);
    }
    return map;
  }
}
