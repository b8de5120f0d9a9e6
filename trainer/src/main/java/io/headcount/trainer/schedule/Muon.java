package io.headcount.trainer.schedule;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.internal.nn.HostTensor;
import java.util.Map;

/**
 * Muon (Jordan et al. 2024): a kernel moves along its momentum made orthogonal, so that it learns
 * as fast in its weak directions as in its strong ones. That does for a network without batch norm
 * much of what batch norm would. Biases and output layers are left to Adam.
 */
public final class Muon extends Adam {
  private static final int FEWEST_OUTPUTS = 16;
  private static final float MOMENTUM = 0.95f;
  private static final float WEIGHT_DECAY = 0.05f;
  private static final int NEWTON_SCHULZ_STEPS = 5;

  /** The root mean square of Adam's usual step, so that one learning rate serves both. */
  private static final double ADAM_STEP = 0.2;

  /** Goes on from any moments among {@code saved}. */
  public Muon(Map<String, NDArray> weights, float beta2, Map<String, HostTensor> saved) {
    super(weights, beta2, saved);
  }

  @Override
  void update(String name, NDArray weight, double rate, double biasCorrection) {
    if (weight.getShape().dimension() < 2 || weight.size(0) < FEWEST_OUTPUTS) {
      super.update(name, weight, rate, biasCorrection);
      return;
    }
    try (NDManager scope = weight.getManager().newSubManager()) {
      NDArray gradient = weight.getGradient();
      gradient.attach(scope);
      NDArray momentum = mean(name, weight).muli(MOMENTUM).addi(gradient);
      NDArray nesterov = gradient.div(MOMENTUM).add(momentum).reshape(weight.size(0), -1);
      double size = ADAM_STEP * Math.sqrt(Math.max(nesterov.size(0), nesterov.size(1)));
      weight
          .muli((float) (1 - rate * WEIGHT_DECAY))
          .subi(orthogonal(nesterov).reshape(weight.getShape()).muli((float) (rate * size)));
      gradient.muli(0);
    }
  }

  /** The matrix with its singular values pushed to about 1, by the paper's quintic iteration. */
  static NDArray orthogonal(NDArray matrix) {
    NDArray x = matrix.div(matrix.square().sum().sqrt().add(1e-12f));
    for (int step = 0; step < NEWTON_SCHULZ_STEPS; step++) {
      NDArray gram = x.matMul(x.transpose());
      x = gram.matMul(gram).muli(2.0315f).subi(gram.mul(4.775f)).matMul(x).addi(x.mul(3.4445f));
    }
    return x;
  }
}
