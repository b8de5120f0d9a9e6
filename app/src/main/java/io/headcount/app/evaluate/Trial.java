package io.headcount.app.evaluate;

import io.headcount.app.cli.Figures;
import io.headcount.trainer.evaluation.CountError;
import io.headcount.trainer.evaluation.CountEvaluation;

/** Images with one kind of labels, read and checked, and the measures that such labels allow. */
interface Trial {
  /** The number of images, as far as it is known beforehand. */
  int size();

  /** The lowest score that the measures look at, if that is below the user's threshold. */
  default double lowestScore() {
    return 1;
  }

  void run(TimedModel model, Figures figures);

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
    figures
        .number("precision", "Precision, %", report.precision())
        .number("recall", "Recall, %", report.recall())
        .count("heads", "Instances that are heads", report.heads())
        .number("headPrecision", "Precision of heads, %", report.headPrecision());
  }
}
