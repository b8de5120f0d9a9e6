package io.headcount.trainer.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MuonTest {
  @Property(tries = 10, seed = "3")
  void weakDirectionsComeOutAsStrongAsTheOthers(@ForAll long seed) {
    Random random = new Random(seed);
    float[] values = new float[16 * 100];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextGaussian() * (i < 100 ? 20 : 1);
    }
    try (NDManager scope = Torch.manager("test", DeviceChoice.CPU, 0)) {
      NDArray update = Muon.orthogonal(Tensors.of(scope, values, 16, 100));

      NDArray gram = update.matMul(update.transpose());
      assertThat(gram.sub(scope.eye(16)).abs().max().getFloat()).isLessThan(0.55f);
    }
  }
}
