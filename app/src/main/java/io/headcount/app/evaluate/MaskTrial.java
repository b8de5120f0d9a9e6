package io.headcount.app.evaluate;

import io.headcount.app.cli.Figures;
import io.headcount.imaging.Mask;
import io.headcount.ris.Instance;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.Sample;
import io.headcount.trainer.evaluation.CountEvaluation;
import io.headcount.trainer.evaluation.Evaluation;
import io.headcount.trainer.evaluation.Labels;
import io.headcount.trainer.evaluation.MaskReport;
import java.util.List;

/** A data set with masks or boxes. */
final class MaskTrial implements Trial {
  private final Dataset dataset;
  private final double countingScore;
  private final double boxIou;

  MaskTrial(Dataset dataset, double countingScore, double boxIou) {
    this.boxIou = boxIou;
    Datasets.check(dataset);
    this.dataset = dataset;
    this.countingScore = countingScore;
  }

  @Override
  public int size() {
    return dataset.size();
  }

  @Override
  public void run(TimedModel model, CountEvaluation people, Figures figures) {
    Evaluation evaluation = new Evaluation(countingScore);
    boolean hasBoxes = false;
    for (int i = 0; i < dataset.size(); i++) {
      Sample sample = dataset.load(i);
      List<Instance> found = model.segment(sample.picture());
      people.add(Labels.of(sample, boxIou), found);
      evaluation.add(model.givesBoxes() ? boxed(sample) : sample, found);
      hasBoxes |= sample.boxed();
    }
    if (hasBoxes) {
      Trial.report(people.report(), figures);
      return;
    }
    MaskReport report = evaluation.report();
    Trial.report(report.counts(), figures);
    Trial.reportPairs(people.report(), figures);
    figures
        .number("ap50", "AP at IoU 0.5", report.ap50())
        .number("apVolume", "AP, IoU 0.1 to 0.9", report.apVolume())
        .number("cocoAp", "COCO AP, IoU 0.5 to 0.95", report.cocoAp())
        .number("cocoAp50", "COCO AP at IoU 0.5", report.cocoAp50())
        .number("sbd", "Symmetric best Dice", report.sbd());
  }

  private static Sample boxed(Sample sample) {
    List<Mask> boxes =
        sample.instances().stream()
            .map(mask -> Mask.filled(mask.frameWidth(), mask.frameHeight(), mask.box()))
            .toList();
    Mask ignored = boxes.stream().reduce(sample.ignored(), Mask::minus);
    return new Sample(sample.name(), sample.picture(), boxes, ignored);
  }
}
