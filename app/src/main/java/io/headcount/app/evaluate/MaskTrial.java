package io.headcount.app.evaluate;

import io.headcount.app.Figures;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.Sample;
import io.headcount.trainer.evaluation.Evaluation;
import io.headcount.trainer.evaluation.MaskReport;

/** A data set with masks. */
final class MaskTrial implements Trial {
  private final Dataset dataset;
  private final double countingScore;

  MaskTrial(Dataset dataset, double countingScore) {
    Datasets.check(dataset);
    this.dataset = dataset;
    this.countingScore = countingScore;
  }

  @Override
  public int size() {
    return dataset.size();
  }

  @Override
  public double lowestScore() {
    return Evaluation.RANKING_SCORE;
  }

  @Override
  public void run(TimedModel model, Figures figures) {
    Evaluation evaluation = new Evaluation(countingScore);
    for (int i = 0; i < dataset.size(); i++) {
      Sample sample = dataset.load(i);
      evaluation.add(sample, model.segment(sample.picture()));
    }
    MaskReport report = evaluation.report();
    Trial.report(report.counts(), figures);
    figures
        .number("ap50", "Mask AP at IoU 0.5", report.ap50())
        .number("apVolume", "Mask AP, IoU 0.1 to 0.9", report.apVolume())
        .number("cocoAp", "COCO AP, IoU 0.5 to 0.95", report.cocoAp())
        .number("cocoAp50", "COCO AP at IoU 0.5", report.cocoAp50())
        .number("sbd", "Symmetric best Dice", report.sbd());
  }
}
