package io.headcount.ris.internal.decoder;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.TestModels;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.Tensors;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrameMemoryTest {
  private static final View FRAME = new View(new byte[64 * 32 * 3], 64, 32);

  @Test
  void aWindowReadsWhatAnOverlappingOneWroteInItsOwnFrameAlone() {
    try (NDManager scope = TestModels.manager()) {
      FrameMemory memory = new FrameMemory(scope, List.of(FRAME, FRAME), 8, 1);
      NDArray values = Tensors.of(scope, new float[] {1, 2, 3, 4}, 1, 1, 2, 2);
      memory.write(List.of(glimpse(0, new Rect(8, 8, 24, 24))), values, NDArray::add);
      memory.write(List.of(glimpse(0, new Rect(16, 16, 32, 32))), values, NDArray::add);

      Rect shifted = new Rect(16, 8, 32, 24);
      NDArray read = memory.read(List.of(glimpse(0, shifted), glimpse(1, shifted)), 2, 2);

      assertThat(Tensors.floats(read)).containsExactly(2, 0, 4 + 1, 2, 0, 0, 0, 0);
    }
  }

  @Test
  void nothingLiesPastTheFramesEdge() {
    try (NDManager scope = TestModels.manager()) {
      FrameMemory memory = new FrameMemory(scope, List.of(FRAME), 8, 1);
      List<Glimpse> corner = List.of(glimpse(0, new Rect(-8, -8, 8, 8)));
      memory.write(corner, Tensors.of(scope, new float[] {1, 2, 3, 4}, 1, 1, 2, 2), NDArray::add);

      assertThat(Tensors.floats(memory.read(corner, 2, 2))).containsExactly(0, 0, 0, 4);
    }
  }

  private static Glimpse glimpse(int frame, Rect window) {
    return new Glimpse(frame, 0, window, null);
  }
}
