package io.headcount.trainer.evaluation;

import io.headcount.imaging.Mask;
import io.headcount.ris.Instance;
import io.headcount.trainer.data.Sample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Scores a model's instances against labelled masks, an image at a time; no mask is kept. Run the
 * model down to {@link #RANKING_SCORE}: precision ranks every instance, while counts and Dice take
 * only those that a user would get. A head claims no outline, so it is counted but not ranked. Not
 * thread-safe.
 */
public final class Evaluation {
  /** The lowest score worth ranking. */
  public static final double RANKING_SCORE = 0.05;

  /** The paper's threshold, at which an instance is counted. */
  public static final double COUNTING_SCORE = 0.5;

  private static final int COCO_MAX_INSTANCES = 100;
  private static final int PERCENT = 100;
  private static final int HALF_IN_VOLUME = 4;

  private final double countingScore;
  private final List<Ranking> volume = rankings(10, 90, 10);
  private final List<Ranking> coco = rankings(50, 95, 5);
  private final CountError.Tally counts = new CountError.Tally();
  private final DoubleSummaryStatistics dice = new DoubleSummaryStatistics();

  public Evaluation() {
    this(COUNTING_SCORE);
  }

  public Evaluation(double countingScore) {
    this.countingScore = countingScore;
  }

  public void add(Sample sample, List<Instance> instances) {
    List<Instance> ranked =
        instances.stream()
            .filter(found -> !found.isHead())
            .sorted(Comparator.comparingDouble(Instance::score).reversed())
            .toList();
    addByCocoRules(sample, ranked.stream().limit(COCO_MAX_INSTANCES).toList());

    Mask ignored = sample.ignored();
    List<Instance> judged =
        ranked.stream()
            .filter(instance -> shareOn(ignored, instance.mask()) <= 0.5)
            .map(instance -> new Instance(instance.score(), instance.mask().minus(ignored)))
            .toList();
    List<Mask> labels = sample.instances();
    double[][] iou = iou(judged, labels);
    volume.forEach(ranking -> ranking.add(scores(judged), iou, labels.size(), unused -> false));

    int counted = (int) judged.stream().filter(found -> found.score() >= countingScore).count();
    long heads =
        instances.stream()
            .filter(
                found ->
                    found.isHead()
                        && found.score() >= countingScore
                        && shareOn(ignored, found.mask()) <= 0.5)
            .count();
    counts.add(counted + (int) heads, labels.size());
    if (counted + labels.size() > 0) {
      dice.accept(symmetricBestDice(iou, counted, labels.size()));
    }
  }

  public MaskReport report() {
    return new MaskReport(
        PERCENT * volume.get(HALF_IN_VOLUME).averagePrecision(),
        PERCENT * mean(volume, Ranking::averagePrecision),
        PERCENT * mean(coco, Ranking::sampledAveragePrecision),
        PERCENT * coco.get(0).sampledAveragePrecision(),
        PERCENT * dice.getAverage(),
        counts.result());
  }

  /** COCO keeps crowd pixels in the IoU, and excuses an unmatched mask that lies on them. */
  private void addByCocoRules(Sample sample, List<Instance> ranked) {
    double[][] iou = iou(ranked, sample.instances());
    double[] onCrowd =
        ranked.stream().mapToDouble(found -> shareOn(sample.ignored(), found.mask())).toArray();
    for (Ranking ranking : coco) {
      ranking.add(
          scores(ranked), iou, sample.instances().size(), i -> onCrowd[i] >= ranking.threshold());
    }
  }

  /** The worse of two means: each mask's best Dice with a label, and each label's with a mask. */
  private static double symmetricBestDice(double[][] iou, int masks, int labels) {
    double[] ofMask = new double[masks];
    double[] ofLabel = new double[labels];
    for (int mask = 0; mask < masks; mask++) {
      for (int label = 0; label < labels; label++) {
        double pair = 2 * iou[mask][label] / (1 + iou[mask][label]);
        ofMask[mask] = Math.max(ofMask[mask], pair);
        ofLabel[label] = Math.max(ofLabel[label], pair);
      }
    }
    return Math.min(
        Arrays.stream(ofMask).average().orElse(0), Arrays.stream(ofLabel).average().orElse(0));
  }

  private static double shareOn(Mask region, Mask mask) {
    return (double) mask.intersection(region) / Math.max(1, mask.area());
  }

  private static double[][] iou(List<Instance> instances, List<Mask> labels) {
    return instances.stream()
        .map(instance -> labels.stream().mapToDouble(instance.mask()::iou).toArray())
        .toArray(double[][]::new);
  }

  private static float[] scores(List<Instance> instances) {
    float[] scores = new float[instances.size()];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = instances.get(i).score();
    }
    return scores;
  }

  private static double mean(List<Ranking> rankings, ToDoubleFunction<Ranking> measure) {
    return rankings.stream().mapToDouble(measure).average().orElseThrow();
  }

  private static List<Ranking> rankings(int firstPercent, int lastPercent, int step) {
    return IntStream.iterate(firstPercent, iou -> iou <= lastPercent, iou -> iou + step)
        .mapToObj(iou -> new Ranking((double) iou / PERCENT))
        .toList();
  }
}
