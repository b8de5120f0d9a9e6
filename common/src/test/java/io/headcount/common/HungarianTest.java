package io.headcount.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HungarianTest {
  @Property(tries = 1000, seed = "1")
  void findsTheBestOfAllMatchings(
      @ForAll @IntRange(max = 6) int rows,
      @ForAll @IntRange(max = 6) int columns,
      @ForAll boolean withTies,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] gain = new double[rows][columns];
    for (double[] row : gain) {
      Arrays.setAll(row, unused -> withTies ? random.nextInt(4) - 1 : random.nextDouble() - 0.3);
    }

    int[] columnOf = Hungarian.maximise(gain);

    double total = 0;
    for (int row = 0; row < rows; row++) {
      if (columnOf[row] != Hungarian.UNMATCHED) {
        assertThat(gain[row][columnOf[row]]).isPositive();
        total += gain[row][columnOf[row]];
      }
    }
    assertThat(Arrays.stream(columnOf).filter(column -> column >= 0)).doesNotHaveDuplicates();
    assertThat(total).isCloseTo(bruteForce(gain, 0, 0), within(1e-9));
  }

  @Test
  void neverMatchesABarredPair() {
    double[][] gain = {{Double.NaN, 0}, {Double.NEGATIVE_INFINITY, 0.1}};

    assertThat(Hungarian.maximise(gain)).containsExactly(Hungarian.UNMATCHED, 1);
  }

  private static double bruteForce(double[][] gain, int row, int takenColumns) {
    if (row == gain.length) {
      return 0;
    }
    double best = bruteForce(gain, row + 1, takenColumns);
    for (int column = 0; column < gain[row].length; column++) {
      if ((takenColumns >> column & 1) == 0) {
        double rest = bruteForce(gain, row + 1, takenColumns | 1 << column);
        best = Math.max(best, gain[row][column] + rest);
      }
    }
    return best;
  }
}
