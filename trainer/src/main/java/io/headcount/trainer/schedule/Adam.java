package io.headcount.trainer.schedule;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.training.GradientCollector;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Tensors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Adam with element-wise gradient clipping. DJL's own keeps its moments where none can save them.
 */
public sealed class Adam permits Muon {
  /** The paper's bound on each element of the gradient. */
  private static final float CLIP = 5;

  private static final float BETA1 = 0.9f;
  private static final float EPSILON = 1e-8f;
  private static final String MEAN = "adam.mean/";
  private static final String VARIANCE = "adam.variance/";

  private final Map<String, NDArray> weights;
  private final float beta2;
  private final Map<String, NDArray> moments = new TreeMap<>();

  /** Goes on from any moments among {@code saved}. */
  public Adam(Map<String, NDArray> weights, float beta2, Map<String, HostTensor> saved) {
    this.weights = weights;
    this.beta2 = beta2;
    weights.forEach(
        (name, weight) -> {
          for (String key : List.of(MEAN + name, VARIANCE + name)) {
            HostTensor values = saved.get(key);
            if (values != null) {
              try (NDManager scope = weight.getManager().newSubManager()) {
                moment(key, weight)
                    .addi(Tensors.of(scope, values.values(), weight.getShape().getShape()));
              }
            }
          }
        });
  }

  /**
   * Takes one step down the gradient of a loss.
   *
   * @param step counted from 0
   * @param rates the learning rate for a weight's name; a weight at zero gets no gradient
   * @return the loss; if it is not finite, no weight has changed
   */
  public float minimise(int step, ToDoubleFunction<String> rates, Supplier<NDArray> loss) {
    return minimise(step, rates, Double.POSITIVE_INFINITY, loss);
  }

  /** The same with the whole gradient shortened to {@code mostNorm} if it is longer. */
  public float minimise(
      int step, ToDoubleFunction<String> rates, double mostNorm, Supplier<NDArray> loss) {
    float value = backward(rates, loss);
    if (!Float.isFinite(value)) {
      return value;
    }
    if (Double.isFinite(mostNorm)) {
      shorten(mostNorm);
    }
    double correction = Math.sqrt(1 - Math.pow(beta2, step + 1)) / (1 - Math.pow(BETA1, step + 1));
    weights.forEach(
        (name, weight) -> {
          if (weight.hasGradient()) {
            update(name, weight, rates.applyAsDouble(name), correction);
          }
        });
    return value;
  }

  private void shorten(double mostNorm) {
    List<NDArray> gradients =
        weights.values().stream().filter(NDArray::hasGradient).map(NDArray::getGradient).toList();
    try (NDManager scope = gradients.get(0).getManager().newSubManager()) {
      gradients.forEach(gradient -> gradient.attach(scope));
      NDArray squares =
          gradients.stream().map(one -> one.square().sum()).reduce(NDArray::add).orElseThrow();
      double norm = Math.sqrt(Tensors.floats(squares)[0]);
      if (norm > mostNorm) {
        gradients.forEach(gradient -> gradient.muli((float) (mostNorm / norm)));
      }
    }
  }

  /** The gradient of each weight that {@link #minimise} would move; it moves none. */
  public List<float[]> gradient(ToDoubleFunction<String> rates, Supplier<NDArray> loss) {
    backward(rates, loss);
    List<float[]> gradients = new ArrayList<>();
    for (NDArray weight : weights.values()) {
      if (weight.hasGradient()) {
        try (NDArray gradient = weight.getGradient()) {
          gradients.add(HostTensor.of(gradient).values());
          gradient.muli(0);
        }
      }
    }
    return gradients;
  }

  private float backward(ToDoubleFunction<String> rates, Supplier<NDArray> loss) {
    weights.forEach((name, weight) -> weight.setRequiresGradient(rates.applyAsDouble(name) > 0));
    try (GradientCollector collector =
        weights.values().iterator().next().getManager().getEngine().newGradientCollector()) {
      NDArray total = loss.get();
      float value = Tensors.floats(total)[0];
      if (Float.isFinite(value)) {
        collector.backward(total);
      }
      return value;
    } finally {
      // It is on by default in a new thread, where updating a weight in place would be refused.
      JniUtils.setGradMode(false);
    }
  }

  /** Whether a saved tensor is one of the moments, not a weight. */
  public static boolean isMoment(String name) {
    return name.startsWith(MEAN) || name.startsWith(VARIANCE);
  }

  public Map<String, HostTensor> moments() {
    Map<String, HostTensor> copy = new LinkedHashMap<>();
    moments.forEach((name, moment) -> copy.put(name, HostTensor.of(moment)));
    return copy;
  }

  /** Moves one weight by its gradient, and clears that. */
  void update(String name, NDArray weight, double plainRate, double biasCorrection) {
    float rate = (float) (plainRate * biasCorrection);
    try (NDArray gradient = weight.getGradient()) {
      NDList inputs =
          new NDList(weight, gradient, mean(name, weight), moment(VARIANCE + name, weight));
      weight
          .getNDArrayInternal()
          .adamUpdate(
              inputs,
              new NDList(weight),
              rate,
              rate,
              0,
              1,
              CLIP,
              BETA1,
              beta2,
              EPSILON,
              false,
              true);
    }
  }

  NDArray mean(String name, NDArray weight) {
    return moment(MEAN + name, weight);
  }

  private NDArray moment(String key, NDArray weight) {
    return moments.computeIfAbsent(key, unused -> weight.zerosLike());
  }
}
