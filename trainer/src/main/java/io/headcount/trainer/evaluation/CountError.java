package io.headcount.trainer.evaluation;

/**
 * How counts differ from the labelled ones, image by image.
 *
 * @param mae the mean absolute difference, which the leaf challenge calls |DiC|
 * @param bias the mean of counted minus labelled, which the leaf challenge calls DiC
 * @param rmse the root of the mean squared difference
 */
public record CountError(
    long images, long labelled, long counted, double mae, double bias, double rmse) {

  /** Running totals. */
  static final class Tally {
    private long images;
    private long labelled;
    private long counted;
    private double absolute;
    private double squared;

    void add(int countedHere, int labelledHere) {
      double difference = (double) countedHere - labelledHere;
      images++;
      labelled += labelledHere;
      counted += countedHere;
      absolute += Math.abs(difference);
      squared += difference * difference;
    }

    CountError result() {
      double n = Math.max(1, images);
      return new CountError(
          images,
          labelled,
          counted,
          absolute / n,
          (counted - labelled) / n,
          Math.sqrt(squared / n));
    }
  }
}
