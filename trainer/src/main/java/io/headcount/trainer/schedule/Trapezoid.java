package io.headcount.trainer.schedule;

/** The learning rate of the crowd branch and the scorer: a warm-up, level, then straight down. */
public final class Trapezoid {
  private static final int LONGEST_WARM_UP = 100;

  /** The share of a run over which the rate falls to nothing. */
  private static final double COOL_DOWN = 0.7;

  private Trapezoid() {}

  /** The share of the highest rate at a step, counted from 0. */
  public static double share(int step, int steps) {
    return Math.min(warmUp(step, steps), (steps - step) / (COOL_DOWN * steps));
  }

  /** Rises to 1 within the first tenth of a run. */
  static double warmUp(int step, int steps) {
    return Math.min(1, (step + 1.0) / Math.min(LONGEST_WARM_UP, 1 + steps / 10));
  }
}
