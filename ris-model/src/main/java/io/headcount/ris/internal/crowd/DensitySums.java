package io.headcount.ris.internal.crowd;

/** The people in any square of a density map, from a table of running sums. */
public final class DensitySums {
  private final DensityMap map;
  private final int stride;
  private final double[] sums;

  public DensitySums(DensityMap map) {
    this.map = map;
    stride = map.columns() + 1;
    sums = new double[stride * (map.rows() + 1)];
    for (int row = 0, cell = 0; cell < map.people().length; row++) {
      double inRow = 0;
      for (int column = 1; column < stride; column++) {
        inRow += map.people()[cell++];
        sums[(row + 1) * stride + column] = sums[row * stride + column] + inRow;
      }
    }
  }

  public float total() {
    return (float) sums[sums.length - 1];
  }

  /** In the cells that lie within {@code reach} pixels of a point, across and down. */
  public float around(float x, float y, float reach) {
    int first = map.cellAt(x - reach, y - reach);
    int last = map.cellAt(x + reach, y + reach);
    int top = first / map.columns() * stride;
    int bottom = (last / map.columns() + 1) * stride;
    int left = first % map.columns();
    int right = last % map.columns() + 1;
    return (float)
        Math.max(
            0, sums[bottom + right] - sums[bottom + left] - sums[top + right] + sums[top + left]);
  }
}
