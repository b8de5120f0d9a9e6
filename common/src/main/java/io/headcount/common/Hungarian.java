package io.headcount.common;

import java.util.Arrays;

/**
 * The assignment problem, by Kuhn and Munkres' method in its shortest-augmenting-path form. It
 * matches masks to labels in the loss (eq. 2 of the paper) and people to tracks.
 */
public final class Hungarian {
  /** The column of a row that has none. */
  public static final int UNMATCHED = -1;

  private final double[][] cost;
  private final int columns;
  private final double[] rowPotential;
  // Both have one more entry, for a virtual column from which each search starts.
  private final double[] columnPotential;
  private final int[] rowOf;

  private Hungarian(double[][] cost, int columns) {
    this.cost = cost;
    this.columns = columns;
    rowPotential = new double[cost.length];
    columnPotential = new double[columns + 1];
    rowOf = new int[columns + 1];
    Arrays.fill(rowOf, UNMATCHED);
  }

  /**
   * The one-to-one matching of rows to columns with the greatest total gain, in O(n²m) for n the
   * shorter side. A pair whose gain is not a positive number is never matched.
   *
   * @return each row's column, or {@link #UNMATCHED}
   */
  public static int[] maximise(double[][] gain) {
    int rows = gain.length;
    int columns = rows == 0 ? 0 : gain[0].length;
    boolean transposed = rows > columns;
    double[][] cost = new double[Math.min(rows, columns)][Math.max(rows, columns)];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double value = gain[row][column];
        if (value == Double.POSITIVE_INFINITY) {
          throw new IllegalArgumentException("The gain at " + row + "," + column + " is infinite");
        }
        cost[transposed ? column : row][transposed ? row : column] = value > 0 ? -value : 0;
      }
    }
    Hungarian solver = new Hungarian(cost, Math.max(rows, columns));
    for (int row = 0; row < cost.length; row++) {
      solver.assign(row);
    }
    int[] columnOf = new int[rows];
    Arrays.fill(columnOf, UNMATCHED);
    for (int wide = 0; wide < solver.columns; wide++) {
      int narrow = solver.rowOf[wide];
      if (narrow != UNMATCHED && cost[narrow][wide] < 0) {
        columnOf[transposed ? wide : narrow] = transposed ? narrow : wide;
      }
    }
    return columnOf;
  }

  /** Finds the cheapest alternating path from a new row to a free column, and flips it. */
  private void assign(int newRow) {
    double[] slack = new double[columns + 1];
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
    int[] cameFrom = new int[columns];
    boolean[] reached = new boolean[columns + 1];
    int column = columns;
    rowOf[column] = newRow;
    while (rowOf[column] != UNMATCHED) {
      reached[column] = true;
      column = nearestUnreached(column, slack, cameFrom, reached);
      shiftPotentials(slack[column], slack, reached);
    }
    for (; column != columns; column = cameFrom[column]) {
      rowOf[column] = rowOf[cameFrom[column]];
    }
  }

  private int nearestUnreached(int from, double[] slack, int[] cameFrom, boolean[] reached) {
    int row = rowOf[from];
    int nearest = columns;
    for (int column = 0; column < columns; column++) {
      if (reached[column]) {
        continue;
      }
      double reduced = cost[row][column] - rowPotential[row] - columnPotential[column];
      if (reduced < slack[column]) {
        slack[column] = reduced;
        cameFrom[column] = from;
      }
      // Of equals a free column ends the search at once; in a crowd, nearly all gains are equal.
      if (nearest == columns
          || slack[column] < slack[nearest]
          || (slack[column] == slack[nearest]
              && rowOf[nearest] != UNMATCHED
              && rowOf[column] == UNMATCHED)) {
        nearest = column;
      }
    }
    return nearest;
  }

  private void shiftPotentials(double step, double[] slack, boolean[] reached) {
    for (int column = 0; column <= columns; column++) {
      if (reached[column]) {
        rowPotential[rowOf[column]] += step;
        columnPotential[column] -= step;
      } else {
        slack[column] -= step;
      }
    }
  }
}
