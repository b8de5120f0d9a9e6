package io.headcount.trainer.schedule;

/**
 * Watches for the training loss to stop falling, by its mean over rounds of steps.
 *
 * @param best the lowest mean of any round so far
 * @param stale the rounds since one was clearly better than the best
 */
public record Plateau(double best, double sum, int count, int stale) {
  static final Plateau FRESH = new Plateau(Double.MAX_VALUE, 0, 0, 0);
  static final int ROUND = 100;
  private static final int PATIENCE = 2;
  private static final double CLEARLY_BETTER = 0.99;

  Plateau after(double loss) {
    if (count + 1 < ROUND) {
      return new Plateau(best, sum + loss, count + 1, stale);
    }
    double mean = (sum + loss) / ROUND;
    return new Plateau(Math.min(best, mean), 0, 0, mean < CLEARLY_BETTER * best ? 0 : stale + 1);
  }

  boolean reached() {
    return stale >= PATIENCE;
  }
}
