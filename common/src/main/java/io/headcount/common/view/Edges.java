package io.headcount.common.view;

import io.headcount.imaging.Box;

/**
 * The gradients of a grid of brightness, by which a view is known in any light. Each tile's mean
 * gradient is taken out, as smooth shading says nothing of what is seen.
 */
final class Edges {
  private final float[] across = new float[Grid.CELLS];
  private final float[] down = new float[Grid.CELLS];
  private final float[] energyAcross = new float[Grid.TILES];
  private final float[] energyDown = new float[Grid.TILES];

  Edges(float[] cells) {
    int row = Grid.COLUMNS;
    for (int y = 1; y < Grid.ROWS - 1; y++) {
      for (int at = y * row + 1; at < (y + 1) * row - 1; at++) {
        float falling = cells[at + row + 1] - cells[at - row - 1];
        float rising = cells[at - row + 1] - cells[at + row - 1];
        across[at] = (falling + rising + 2 * (cells[at + 1] - cells[at - 1])) / 8;
        down[at] = (falling - rising + 2 * (cells[at + row] - cells[at - row])) / 8;
      }
    }
    for (int tile = 0; tile < Grid.TILES; tile++) {
      Box box = inner(tile, Shift.NONE);
      energyAcross[tile] = variance(across, box);
      energyDown[tile] = variance(down, box);
    }
  }

  /** The variance of a tile's gradient, in squared levels a cell. */
  float energy(int tile) {
    return energyAcross[tile] + energyDown[tile];
  }

  /**
   * The same in the tile's weaker direction. A straight edge has none, and hides a pan along it.
   */
  float cornerness(int tile) {
    return Math.min(energyAcross[tile], energyDown[tile]);
  }

  /**
   * How alike a tile is in the other picture, from 0 to 1. The sign is dropped, as infrared turns
   * foliage and dark cloth white.
   */
  double likeness(int tile, Edges other, Shift shift) {
    Box box = inner(tile, shift);
    return Math.min(
        correlation(across, other.across, box, shift.offset()),
        correlation(down, other.down, box, shift.offset()));
  }

  /** The cells of a tile that have a gradient, both here and where they are shifted to. */
  private static Box inner(int tile, Shift shift) {
    int columns = Grid.COLUMNS - 2;
    int rows = Grid.ROWS - 2;
    return Grid.tile(tile)
        .intersect(new Box(1, 1, columns, rows))
        .intersect(new Box(1 - shift.right(), 1 - shift.down(), columns, rows));
  }

  private static double correlation(float[] mine, float[] theirs, Box box, int offset) {
    double sumMine = 0;
    double sumTheirs = 0;
    double squaresMine = 0;
    double squaresTheirs = 0;
    double products = 0;
    for (int y = box.y(); y < box.bottom(); y++) {
      for (int at = y * Grid.COLUMNS + box.x(); at < y * Grid.COLUMNS + box.right(); at++) {
        float a = mine[at];
        float b = theirs[at + offset];
        sumMine += a;
        sumTheirs += b;
        squaresMine += a * a;
        squaresTheirs += b * b;
        products += a * b;
      }
    }
    int cells = Math.max(1, box.area());
    double spread =
        (squaresMine - sumMine * sumMine / cells) * (squaresTheirs - sumTheirs * sumTheirs / cells);
    return spread > 1e-6 ? Math.abs(products - sumMine * sumTheirs / cells) / Math.sqrt(spread) : 0;
  }

  private static float variance(float[] values, Box box) {
    float sum = 0;
    float squares = 0;
    for (int y = box.y(); y < box.bottom(); y++) {
      for (int at = y * Grid.COLUMNS + box.x(); at < y * Grid.COLUMNS + box.right(); at++) {
        sum += values[at];
        squares += values[at] * values[at];
      }
    }
    return (squares - sum * sum / box.area()) / box.area();
  }
}
