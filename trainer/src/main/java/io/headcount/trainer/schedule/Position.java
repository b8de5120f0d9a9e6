package io.headcount.trainer.schedule;

/**
 * How far a run has come: all that a schedule needs to go on.
 *
 * @param step the steps taken
 * @param cuts the plateaus reached since the curriculum was complete
 */
public record Position(int step, Curriculum curriculum, Plateau plateau, int cuts) {
  public static Position start(int mostRecurrentSteps) {
    return new Position(0, Curriculum.upTo(mostRecurrentSteps), Plateau.FRESH, 0);
  }
}
