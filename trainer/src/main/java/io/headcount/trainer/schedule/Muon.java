package io.headcount.trainer.schedule;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.internal.nn.HostTensor;
import java.util.Map;

/**
 * Muon (Jordan et al. 2024): a kernel moves along its momentum made orthogonal, so that it learns
 * as fast in its weak directions as in its strong ones. Each step is the learning rate's share of
 * the kernel's norm, and that norm stays as it was. Without batch norm, growing kernels would let
 * the coarse levels drown the fine ones. Biases and output layers are left to Adam.
 */
public final class Muon extends Adam {
  private static final int FEWEST_OUTPUTS = 16;
  private static final float MOMENTUM = 0.95f;
  private static final int NEWTON_SCHULZ_STEPS = 5;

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
      NDArray direction = orthogonal(nesterov).reshape(weight.getShape());
      NDArray before = norm(weight.stopGradient(), scope);
      weight.subi(direction.mul(before.div(norm(direction, scope))).muli((float) rate));
      weight.muli(before.div(norm(weight.stopGradient(), scope)));
      gradient.muli(0);
    }
  }

  private static NDArray norm(NDArray tensor, NDManager scope) {
    tensor.attach(scope);
    return tensor.square().sum().sqrt().add(1e-12f);
  }

  /** The matrix with its singular values pushed to about 1, by the paper's quintic iteration. */
  static NDArray orthogonal(NDArray matrix) {
    NDArray x = matrix.div(norm(matrix, matrix.getManager()));
    for (int step = 0; step < NEWTON_SCHULZ_STEPS; step++) {
      NDArray gram = x.matMul(x.transpose());
      x = gram.matMul(gram).muli(2.0315f).subi(gram.mul(4.775f)).matMul(x).addi(x.mul(3.4445f));
    }
    return x;
  }
}
