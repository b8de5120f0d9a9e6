package io.headcount.trainer.schedule;

/**
 * For a known number of steps: a warm-up, then a cosine down to nothing, with a curriculum that
 * grows by the clock. Pretrained layers join after the warm-up, and move slowly lest they forget.
 *
 * @param pretrainedShare the backbone's rate as a share of {@code peakRate}
 */
public record CosineSchedule(double peakRate, double pretrainedShare, int steps)
    implements Schedule {
  private static final int LONGEST_WARM_UP = 100;
  private static final int STEPS_PER_LESSON = 8;

  /** The seed head is pretrained too, but has more to learn and larger weights. */
  private static final double SEED_HEAD_FACTOR = 6;

  @Override
  public double rate(Position position, String weight) {
    int step = position.step();
    double pretrained = rate(step) * pretrainedShare * Math.max(0, Math.min(1, warmUps(step) - 1));
    return switch (weight.substring(0, weight.indexOf('.'))) {
      case "stem" -> 0;
      case "backbone" -> pretrained;
      case "seeds" -> Math.min(rate(step), SEED_HEAD_FACTOR * pretrained);
      default -> rate(step);
    };
  }

  /** The rate of a layer that is not pretrained. */
  public double rate(int step) {
    return peakRate * (1 + Math.cos(Math.PI * step / steps)) / 2 * Math.min(1, warmUps(step));
  }

  private double warmUps(int step) {
    return (step + 1.0) / Math.min(LONGEST_WARM_UP, 1 + steps / 10);
  }

  @Override
  public Position after(Position position, double loss) {
    int step = position.step() + 1;
    Curriculum curriculum =
        step % STEPS_PER_LESSON == 0 ? position.curriculum().grown() : position.curriculum();
    return new Position(step, curriculum, position.plateau(), 0);
  }

  @Override
  public float beta2() {
    return 0.99f;
  }
}
