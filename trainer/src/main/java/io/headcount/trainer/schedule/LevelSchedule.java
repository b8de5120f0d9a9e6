package io.headcount.trainer.schedule;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.nn.HostTensor;
import java.util.Map;

/**
 * What makes whole-frame attention learn on one core: a warm-up, a level rate while the curriculum
 * grows by the clock, then a straight line down. Pretrained layers stay as they are.
 */
public record LevelSchedule(double peakRate, int steps) implements Schedule {
  private static final double LEVEL_SHARE = 0.6;
  private static final double LAST_RATE_SHARE = 0.03;

  /** Above 1, so that the short sequences, in which masks take shape, get more of the time. */
  private static final double CURRICULUM_POWER = 1.2;

  /** The score reads states between -1 and 1, so it needs large weights to be sure of anything. */
  private static final double SCORE_FACTOR = 4;

  @Override
  public double rate(Position position, String weight) {
    int step = position.step();
    double cooled = Math.max(0, ((double) step / steps - LEVEL_SHARE) / (1 - LEVEL_SHARE));
    double rate = peakRate * Trapezoid.warmUp(step, steps) * (1 - (1 - LAST_RATE_SHARE) * cooled);
    return switch (weight.substring(0, weight.indexOf('.'))) {
      case "stem", "backbone", "seeds" -> 0;
      default -> weight.startsWith("decoder.score.") ? SCORE_FACTOR * rate : rate;
    };
  }

  @Override
  public Position after(Position position, double loss) {
    int step = position.step() + 1;
    double grown = Math.pow(Math.min(1, step / (LEVEL_SHARE * steps)), CURRICULUM_POWER);
    return new Position(step, position.curriculum().at(grown), position.plateau(), 0);
  }

  @Override
  public float beta2() {
    return 0.99f;
  }

  /**
   * Under Adam, some runs learn to take instances by the step's number and place, not by memory.
   */
  @Override
  public Adam optimiser(Map<String, NDArray> weights, Map<String, HostTensor> saved) {
    return new Muon(weights, beta2(), saved);
  }

  @Override
  public double mostGradientNorm() {
    return 5;
  }
}
