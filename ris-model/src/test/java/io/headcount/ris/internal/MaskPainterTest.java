package io.headcount.ris.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.Box;
import io.headcount.ris.Instance;
import io.headcount.ris.internal.seed.Rect;
import java.util.List;
import org.junit.jupiter.api.Test;

class MaskPainterTest {
  private static final View VIEW = new View(new byte[4 * 3], 4, 1);

  @Test
  void theEarlierInstanceKeepsAContestedPixel() {
    List<Instance> instances =
        paint(0.5, row(0.6f, null, 1, 1, -1, -1), row(0.9f, null, -1, 9, 9, -0.01f));

    assertThat(instances)
        .extracting(instance -> instance.mask().box())
        .containsExactly(new Box(0, 0, 2, 1), new Box(2, 0, 1, 1));
  }

  @Test
  void loweringTheMinimumOnlyAddsInstances() {
    Candidate[] sequence = {row(0.3f, null, 1, 1, -1, -1), row(0.5f, null, -1, 1, 1, -1)};

    assertThat(paint(0.5, sequence)).hasSize(1);
    assertThat(paint(0.1, sequence)).hasSize(2).containsAll(paint(0.5, sequence));
  }

  @Test
  void aClickedHeadAlwaysHasAMask() {
    List<Instance> instances =
        paint(0.5, row(0.9f, null, 1, 1, 1, 1), row(0.6f, new Rect(3, 0, 4, 1), -1, -1, -1, -1));

    assertThat(instances)
        .extracting(instance -> instance.mask().box())
        .containsExactly(new Box(0, 0, 3, 1), new Box(3, 0, 1, 1));
  }

  private static Candidate row(float score, Rect reserved, float... logits) {
    return new Candidate(score, new Rect(0, 0, 4, 1), 1, 4, logits, reserved);
  }

  private static List<Instance> paint(double minScore, Candidate... sequence) {
    return MaskPainter.paint(MaskPainter.accepted(List.of(sequence), minScore), VIEW, 4, 1);
  }
}
