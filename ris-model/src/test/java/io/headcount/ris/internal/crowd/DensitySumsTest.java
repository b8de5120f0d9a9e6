package io.headcount.ris.internal.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.ris.TestModels;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DensitySumsTest {
  @Test
  void aSquaresSumIsThatOfItsCells() {
    Random random = new Random(1);
    DensityMap map = Densities.empty(23, 17, 60);
    TestModels.fill(map.people(), 1, random);
    IntStream.range(0, map.people().length).forEach(cell -> map.people()[cell] += 1);
    DensitySums sums = new DensitySums(map);
    for (int trial = 0; trial < 200; trial++) {
      int centre = random.nextInt(map.people().length);
      int reach = 4 * random.nextInt(30);
      double expected =
          IntStream.range(0, map.people().length)
              .filter(cell -> Math.abs(map.x(cell) - map.x(centre)) <= reach)
              .filter(cell -> Math.abs(map.y(cell) - map.y(centre)) <= reach)
              .mapToDouble(cell -> map.people()[cell])
              .sum();

      assertThat((double) sums.around(map.x(centre), map.y(centre), reach))
          .isCloseTo(expected, within(1e-3));
    }
  }
}
