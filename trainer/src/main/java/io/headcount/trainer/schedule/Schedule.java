package io.headcount.trainer.schedule;

/** Sets the learning rates and moves the curriculum on. */
public interface Schedule {
  /** The learning rate of the weight with this name; zero freezes it. */
  double rate(Position position, String weight);

  /** The position after a step with this loss. */
  Position after(Position position, double loss);

  /** The decay of Adam's second moment. */
  float beta2();

  /** A longer gradient is shortened to this. */
  default double mostGradientNorm() {
    return Double.POSITIVE_INFINITY;
  }
}
