package io.headcount.trainer.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.internal.decoder.Decoding;
import io.headcount.ris.internal.decoder.Glimpse;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.trainer.scene.Scene;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MatchedLossTest {
  private static final int SIDE = 4;
  private static final int CELLS = SIDE * SIDE;
  private static final int B = Scene.BACKGROUND;
  private static final int X = Scene.IGNORED;
  private static final Rect FRAME = new Rect(0, 0, SIDE, SIDE);
  private static final int[] LABELS = {0, 0, B, B, 0, 0, B, 1, B, B, 1, 1, X, X, 1, 1};
  private static final Scene SCENE =
      new Scene(
          new View(new byte[CELLS * 3], SIDE, SIDE),
          LABELS,
          List.of(
              new Scene.Shown(new Rect(0, 0, 2, 2), 4), new Scene.Shown(new Rect(2, 1, 4, 4), 5)));

  /** Three steps' mask logits, then their score logits. */
  private static final int NUMBERS = 3 * CELLS + 3;

  @Property(tries = 30, seed = "5")
  void isEquationFiveUnderTheBestMatching(@ForAll long seed) {
    float[] logits = random(seed);

    double best =
        Math.max(iou(logits, 0, 0) + iou(logits, 1, 1), iou(logits, 0, 1) + iou(logits, 1, 0));
    double scores =
        -Math.log(
            sigmoid(logits[3 * CELLS])
                * sigmoid(logits[3 * CELLS + 1])
                * (1 - sigmoid(logits[3 * CELLS + 2])));

    assertThat((double) evaluate(MatchedLoss.PAPER, logits, null))
        .isCloseTo(2 - best + scores, within(1e-4));
  }

  @Property(tries = 4, seed = "6")
  void thePapersGradientMatchesFiniteDifferences(@ForAll long seed) {
    assertGradient(MatchedLoss.PAPER, seed);
  }

  @Property(tries = 4, seed = "7")
  void soDoesTheGradientWithPixelLossAndAnotherLambda(@ForAll long seed) {
    assertGradient(new MatchedLoss(Matching.PAPER, 0.7f, 1, box -> 2), seed);
  }

  @Test
  void ofTwoSeedsOnOnePersonTheStrongerIsMatchedAndADistantOneIsBarred() {
    Rect box = SCENE.instances().get(0).box();

    double strong =
        Matching.SEEDED.gain(new Glimpse(0, 0, FRAME, new Seed(box, 0.6f)), SCENE, 0, 0.7);
    double weak =
        Matching.SEEDED.gain(new Glimpse(0, 1, FRAME, new Seed(box, 0.3f)), SCENE, 0, 0.8);

    assertThat(strong).isGreaterThan(weak);
    assertThat(Matching.SEEDED.gain(new Glimpse(0, 0, FRAME, new Seed(box, 0.9f)), SCENE, 1, 0.9))
        .isZero();
  }

  private static void assertGradient(MatchedLoss loss, long seed) {
    float[] logits = random(seed);
    // Leaning each mask towards one instance keeps the matching from flipping within a difference.
    IntStream.range(0, 2 * CELLS)
        .forEach(i -> logits[i] += LABELS[i % CELLS] == 1 - i / CELLS ? 2 : -1);
    float[] gradient = new float[NUMBERS];
    evaluate(loss, logits, gradient);
    float step = 0.02f;
    for (int i = 0; i < NUMBERS; i++) {
      float[] moved = logits.clone();
      moved[i] += step;
      float above = evaluate(loss, moved, null);
      moved[i] -= 2 * step;
      assertThat(gradient[i])
          .as("logit %d", i)
          .isCloseTo((above - evaluate(loss, moved, null)) / (2 * step), within(2e-4f));
    }
  }

  private static float evaluate(MatchedLoss loss, float[] logits, float[] gradient) {
    try (NDManager scope = Torch.manager("test", DeviceChoice.CPU, 0);
        GradientCollector collector = scope.getEngine().newGradientCollector()) {
      NDArray input = Tensors.of(scope, logits, NUMBERS);
      input.setRequiresGradient(true);
      NDList parts = input.split(new long[] {3 * CELLS});
      List<Glimpse> glimpses =
          IntStream.range(0, 3).mapToObj(order -> new Glimpse(0, order, FRAME, null)).toList();
      NDArray value =
          loss.of(
                  new Decoding(glimpses, SIDE, SIDE, parts.get(0).reshape(3, CELLS), parts.get(1)),
                  List.of(SCENE))
              .loss();
      if (gradient != null) {
        collector.backward(value);
        System.arraycopy(Tensors.floats(input.getGradient()), 0, gradient, 0, NUMBERS);
      }
      return Tensors.floats(value)[0];
    }
  }

  private static double iou(float[] logits, int step, int instance) {
    double shared = 0;
    double union = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      double value = sigmoid(logits[step * CELLS + cell]);
      shared += LABELS[cell] == instance ? value : 0;
      union += LABELS[cell] == instance ? 1 : LABELS[cell] == X ? 0 : value;
    }
    return shared / union;
  }

  private static float[] random(long seed) {
    Random random = new Random(seed);
    float[] logits = new float[NUMBERS];
    IntStream.range(0, NUMBERS).forEach(i -> logits[i] = random.nextFloat(-2, 2));
    return logits;
  }

  private static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }
}
