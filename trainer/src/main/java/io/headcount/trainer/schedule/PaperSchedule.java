package io.headcount.trainer.schedule;

/**
 * The paper's schedule. Each time the loss converges the curriculum grows; once that is complete,
 * each plateau cuts the rate to a tenth. A backbone stays frozen until the second cut, from which
 * the whole network is fine-tuned at a hundredth of the first rate.
 */
public record PaperSchedule(double firstRate) implements Schedule {
  private static final int CUTS_BEFORE_FINE_TUNING = 2;

  @Override
  public double rate(Position position, String weight) {
    boolean frozen = weight.startsWith("backbone.") && position.cuts() < CUTS_BEFORE_FINE_TUNING;
    return frozen ? 0 : firstRate * Math.pow(0.1, position.cuts());
  }

  @Override
  public Position after(Position position, double loss) {
    int step = position.step() + 1;
    Curriculum curriculum = position.curriculum();
    Plateau plateau = position.plateau().after(loss);
    if (!plateau.reached()) {
      return new Position(step, curriculum, plateau, position.cuts());
    }
    return new Position(
        step, curriculum.grown(), Plateau.FRESH, position.cuts() + (curriculum.complete() ? 1 : 0));
  }

  @Override
  public float beta2() {
    return 0.999f;
  }
}
