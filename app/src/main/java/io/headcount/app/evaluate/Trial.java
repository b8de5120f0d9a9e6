package io.headcount.app.evaluate;

import io.headcount.app.cli.Figures;
import io.headcount.trainer.evaluation.CountError;
import io.headcount.trainer.evaluation.CountEvaluation;

/** Images with one kind of labels, read and checked, and the measures that such labels allow. */
interface Trial {
  /** The number of images, as far as it is known beforehand. */
  int size();

  /** Adds each image to {@code people}, and any other measures to {@code figures}. */
  void run(TimedModel model, CountEvaluation people, Figures figures);

  static void report(CountError error, Figures figures) {
    figures
        .count("images", "Images", error.images())
        .count("labelled", "Instances labelled", error.labelled())
        .count("counted", "Instances counted", error.counted())
        .number("countMae", "Count MAE (|DiC|)", error.mae())
        .number("countBias", "Count bias (DiC)", error.bias())
        .number("countRmse", "Count RMSE", error.rmse());
  }

  static void report(CountEvaluation.Report report, Figures figures) {
    report(report.counts(), figures);
    reportPairs(report, figures);
  }

  static void reportPairs(CountEvaluation.Report report, Figures figures) {
    figures
        .number("f1", "F1, %", report.f1())
        .number("precision", "Precision, %", report.precision())
        .number("recall", "Recall, %", report.recall())
        .count("heads", "Instances that are heads", report.heads())
        .number("headPrecision", "Precision of heads, %", report.headPrecision());
  }

  /** For each tenth of the scores' range, how many instances there were and how many were right. */
  static void reportScores(CountEvaluation.Report report, Figures figures) {
    Figures byScore = figures.group("byScore", "By score");
    for (int i = 0; i < report.tenths().size(); i++) {
      CountEvaluation.Tenth tenth = report.tenths().get(i);
      byScore
          .group("0." + i, "From 0." + i)
          .count("instances", "Instances", tenth.instances())
          .number("meanScore", "Mean score", tenth.scores() / tenth.instances())
          .number("shareRight", "Share that is right", (double) tenth.right() / tenth.instances());
    }
  }
}
