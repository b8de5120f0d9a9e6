package io.headcount.trainer.loss;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import io.headcount.common.Hungarian;
import io.headcount.ris.internal.decoder.Decoding;
import io.headcount.ris.internal.decoder.Glimpse;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.trainer.scene.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The paper's loss (eq. 5): minus the relaxed IoU of each optimally matched mask, plus lambda times
 * the cross-entropy of the scores. Each match adds a constant 1 here, so that a perfect answer has
 * a loss of 0 at any length of sequence. Ignored pixels are left out.
 *
 * @param pixelWeight a weight for the matched masks' mean cross-entropy. The paper has none; it
 *     keeps a gradient on the pixels where the sigmoid has saturated.
 * @param missWeight for an instance's box, how much its step's score weighs against an unmatched
 *     step's. The higher, the more often a doubtful one is counted.
 */
public record MatchedLoss(
    Matching matching, float lambda, float pixelWeight, ToDoubleFunction<Rect> missWeight) {
  public static final MatchedLoss PAPER = new MatchedLoss(Matching.PAPER, 1, 0, box -> 1);

  /** The loss summed over all steps, and the mean relaxed IoU of the matched ones. */
  public record Result(NDArray loss, int matched, double meanIou) {}

  /** A glimpse's frame is an index into {@code scenes}. */
  public Result of(Decoding decoding, List<Scene> scenes) {
    NDArray masks = Activation.sigmoid(decoding.maskLogits());
    Targets targets = new Targets(decoding, Tensors.floats(masks));
    for (int frame = 0; frame < scenes.size(); frame++) {
      targets.match(this, decoding.stepsOf(frame), scenes.get(frame));
    }

    NDManager scope = masks.getManager();
    int steps = decoding.glimpses().size();
    int[] overCells = {1};
    NDArray truth = Tensors.of(scope, targets.truth, steps, targets.cells);
    NDArray counted = Tensors.of(scope, targets.counted, steps, targets.cells);
    NDArray shared = masks.mul(truth).sum(overCells);
    NDArray union =
        masks.mul(counted).sum(overCells).add(Tensors.of(scope, targets.areas, steps)).sub(shared);
    NDArray maskLoss = shared.div(union).neg().add(1);
    if (pixelWeight > 0) {
      NDArray pixels =
          Activation.softPlus(decoding.maskLogits())
              .mul(counted)
              .sub(decoding.maskLogits().mul(truth));
      maskLoss = maskLoss.add(Tensors.times(pixels.mean(overCells), pixelWeight));
    }
    NDArray scoreLoss =
        Logits.crossEntropy(decoding.scoreLogits(), Tensors.of(scope, targets.scores, steps))
            .mul(Tensors.of(scope, targets.scored, steps));
    NDArray loss =
        maskLoss
            .mul(Tensors.of(scope, targets.matched, steps))
            .add(Tensors.times(scoreLoss, lambda))
            .sum();
    return new Result(loss, (int) targets.ious.getCount(), targets.ious.getAverage());
  }

  /** What each step should have given. Matching is not differentiated: it only picks these. */
  private static final class Targets {
    final Decoding decoding;
    final float[] masks;
    final int cells;
    final float[] truth;
    final float[] counted;
    final float[] areas;
    final float[] matched;
    final float[] scores;
    final float[] scored;
    final DoubleSummaryStatistics ious = new DoubleSummaryStatistics();

    Targets(Decoding decoding, float[] masks) {
      this.decoding = decoding;
      this.masks = masks;
      int steps = decoding.glimpses().size();
      cells = decoding.rows() * decoding.columns();
      truth = new float[masks.length];
      counted = new float[masks.length];
      areas = new float[steps];
      Arrays.fill(areas, 1);
      matched = new float[steps];
      scores = new float[steps];
      scored = new float[steps];
    }

    void match(MatchedLoss loss, List<Integer> steps, Scene scene) {
      Matching matching = loss.matching();
      List<WindowTruth> windows = new ArrayList<>();
      List<WindowTruth.Overlap> overlaps = new ArrayList<>();
      double[][] gain = new double[steps.size()][scene.instances().size()];
      for (int t = 0; t < steps.size(); t++) {
        Glimpse glimpse = decoding.glimpses().get(steps.get(t));
        windows.add(new WindowTruth(scene, glimpse.window(), decoding.rows(), decoding.columns()));
        WindowTruth.Overlap overlap = windows.get(t).overlap(masks, steps.get(t) * cells);
        overlaps.add(overlap);
        Arrays.setAll(
            gain[t], instance -> matching.gain(glimpse, scene, instance, overlap.iou()[instance]));
      }
      int[] assignment = Hungarian.maximise(gain);
      for (int t = 0; t < steps.size(); t++) {
        int step = steps.get(t);
        int instance = assignment[t];
        Glimpse glimpse = decoding.glimpses().get(step);
        double iou = 0;
        if (instance != Hungarian.UNMATCHED) {
          iou = overlaps.get(t).iou()[instance];
          ious.accept(iou);
          matched[step] = 1;
          areas[step] = overlaps.get(t).areas()[instance];
          windows.get(t).coverage(label -> label == instance, truth, step * cells);
          windows.get(t).coverage(label -> label != Scene.IGNORED, counted, step * cells);
        }
        scores[step] = matching.scoreTarget(glimpse, scene, iou);
        // Someone found in an unlabelled crowd is neither right nor wrong.
        float unmatched = overlaps.get(t).mostlyIgnored() ? 0 : 1;
        scored[step] =
            instance == Hungarian.UNMATCHED
                ? unmatched
                : (float) loss.missWeight().applyAsDouble(scene.instances().get(instance).box());
      }
    }
  }
}
