package io.headcount.trainer.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** Every prediction of a data set as right or wrong at one IoU threshold, and their precision. */
final class Ranking {
  private static final int COCO_RECALL_STEPS = 100;

  private record Verdict(float score, boolean right) {}

  private final double threshold;
  private final List<Verdict> verdicts = new ArrayList<>();
  private long labelled;

  Ranking(double threshold) {
    this.threshold = threshold;
  }

  double threshold() {
    return threshold;
  }

  /**
   * Adds an image. Each prediction in turn takes the free label that it overlaps most.
   *
   * @param scores of the predictions, falling
   * @param iou [prediction][label]
   * @param excused the predictions that are not held wrong when they find no label
   */
  void add(float[] scores, double[][] iou, int labels, IntPredicate excused) {
    labelled += labels;
    boolean[] taken = new boolean[labels];
    for (int prediction = 0; prediction < scores.length; prediction++) {
      int best = -1;
      double bestIou = threshold;
      for (int label = 0; label < labels; label++) {
        if (!taken[label] && iou[prediction][label] >= bestIou) {
          best = label;
          bestIou = iou[prediction][label];
        }
      }
      if (best >= 0) {
        taken[best] = true;
      }
      if (best >= 0 || !excused.test(prediction)) {
        verdicts.add(new Verdict(scores[prediction], best >= 0));
      }
    }
  }

  /** The whole area under the interpolated precision curve, as VOC has measured since 2010. */
  double averagePrecision() {
    return labelled == 0 ? 0 : Arrays.stream(precisionAtEachHit()).sum() / labelled;
  }

  /** The mean of the same curve at recall 0, 0.01, ..., 1, as COCO measures. */
  double sampledAveragePrecision() {
    double[] precision = precisionAtEachHit();
    double sum = 0;
    for (int step = 0; step <= COCO_RECALL_STEPS; step++) {
      long hits = Math.max(1, (step * labelled + COCO_RECALL_STEPS - 1) / COCO_RECALL_STEPS);
      sum += hits <= precision.length ? precision[(int) hits - 1] : 0;
    }
    return sum / (COCO_RECALL_STEPS + 1);
  }

  /** For each right prediction, the best precision at its recall or any higher one. */
  private double[] precisionAtEachHit() {
    verdicts.sort(Comparator.comparingDouble(Verdict::score).reversed());
    double[] precision = new double[verdicts.size()];
    int hits = 0;
    for (int rank = 0; rank < verdicts.size(); rank++) {
      if (verdicts.get(rank).right()) {
        precision[hits] = (hits + 1.0) / (rank + 1);
        hits++;
      }
    }
    for (int hit = hits - 2; hit >= 0; hit--) {
      precision[hit] = Math.max(precision[hit], precision[hit + 1]);
    }
    return Arrays.copyOf(precision, hits);
  }
}
