package io.headcount.ris.internal.postprocess;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.Box;
import io.headcount.ris.Instance;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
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

  @Test
  void headsThatTouchEachKeepPixelsOfTheirOwnEvenOnAnOutline() {
    View view = new View(new byte[0], 40, 40);
    Candidate everything = new Candidate(0.9f, new Rect(0, 0, 40, 40), 1, 1, new float[] {1}, null);
    List<Head> heads =
        List.of(new Head(20, 5, 70, 0.9f), new Head(20, 5, 70, 0.8f), new Head(21, 6, 70, 0.7f));

    List<Instance> instances =
        MaskPainter.paint(new Detections(List.of(everything), heads, false), view, 80, 80);

    assertThat(instances).extracting(Instance::isHead).containsExactly(false, true, true, true);
    assertThat(instances.stream().mapToInt(one -> one.mask().area()).sum()).isEqualTo(80 * 80);
    assertThat(instances.get(1).mask().box()).isEqualTo(new Box(30, 0, 21, 21));
    assertThat(instances.get(1).body()).isEqualTo(new Box(13, 0, 53, 140));
  }

  private static Candidate row(float score, Rect reserved, float... logits) {
    return new Candidate(score, new Rect(0, 0, 4, 1), 1, 4, logits, reserved);
  }

  private static List<Instance> paint(double minScore, Candidate... sequence) {
    return MaskPainter.paint(
        Detections.of(MaskPainter.accepted(List.of(sequence), minScore), List.of()), VIEW, 4, 1);
  }
}
