package io.headcount.ris.internal.crf;

import static io.headcount.ris.internal.crf.PermutohedralLattice.DIMENSIONS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PermutohedralLatticeTest {
  @Test
  void spreadsAnImpulseWithUnitVarianceAlongEveryAxis() {
    Random random = new Random(1);
    float[] values = new float[100_000];
    float[] positions = new float[values.length * DIMENSIONS];
    for (int i = DIMENSIONS; i < positions.length; i++) {
      positions[i] = 8 * random.nextFloat() - 4;
    }
    values[0] = 1;

    new PermutohedralLattice(positions).filter(values);

    for (int axis = 0; axis < DIMENSIONS; axis++) {
      double mass = 0;
      double moment = 0;
      for (int point = 1; point < values.length; point++) {
        mass += values[point];
        moment += values[point] * Math.pow(positions[point * DIMENSIONS + axis], 2);
      }
      assertThat(Math.sqrt(moment / mass)).isCloseTo(1, within(0.1));
    }
  }
}
