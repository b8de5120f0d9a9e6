package io.headcount.trainer.scorer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.architecture.ScorerLayers;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.TorchOps;
import io.headcount.ris.internal.scorer.Scorer;
import io.headcount.trainer.schedule.Adam;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes training steps on a scorer's perceptron. Every other layer stays as it is. */
public final class ScorerLearner {
  private static final float BETA2 = 0.99f;

  /** The examples of a step. */
  private static final int BATCH = 64;

  /** How steeply a score passes from not counted to counted, in the loss on the count. */
  private static final float STEEPNESS = 3;

  private final int fewestCounted;
  private final TorchOps ops;
  private final List<Conv> layers;
  private final List<Example> examples;
  private final Adam optimiser;

  /**
   * Goes on from any moments among {@code saved}.
   *
   * @param fewestCounted the count error is part of the loss in examples with so many people or
   *     more
   */
  public ScorerLearner(
      TorchOps ops,
      int width,
      List<Example> examples,
      int fewestCounted,
      Map<String, HostTensor> saved) {
    this.fewestCounted = fewestCounted;
    this.ops = ops;
    this.examples = examples.stream().filter(one -> one.targets().length > 0).toList();
    if (this.examples.isEmpty()) {
      throw new BadInputException("The model finds nothing in these images for a scorer to judge.");
    }
    layers = ScorerLayers.perceptron(width);
    optimiser = new Adam(ops.weights(), BETA2, saved);
  }

  /** Takes the step with this number, counted from 0, and returns its loss. */
  public float step(NDManager scope, int step, double rate, SplittableRandom random) {
    List<Example> batch = random.ints(BATCH, 0, examples.size()).mapToObj(examples::get).toList();
    Set<String> learning =
        layers.stream()
            .flatMap(conv -> Stream.of(conv.kernelName(), conv.biasName()))
            .collect(Collectors.toSet());
    return optimiser.minimise(
        step, name -> learning.contains(name) ? rate : 0, () -> loss(scope, batch));
  }

  /**
   * The cross-entropy of each hypothesis makes a score a probability. The error of each example's
   * count makes up for the people who have no hypothesis that fits them.
   */
  private NDArray loss(NDManager scope, List<Example> batch) {
    int rows = batch.stream().mapToInt(one -> one.targets().length).sum();
    FloatBuffer features = FloatBuffer.allocate(rows * ScorerLayers.FEATURES);
    FloatBuffer targets = FloatBuffer.allocate(rows);
    float[] members = new float[batch.size() * rows];
    float[] counted = new float[batch.size()];
    float[] people = new float[batch.size()];
    for (int i = 0; i < batch.size(); i++) {
      Example example = batch.get(i);
      int first = i * rows + targets.position();
      Arrays.fill(members, first, first + example.targets().length, 1);
      example.features().forEach(features::put);
      targets.put(example.targets());
      people[i] = example.people();
      counted[i] = example.people() >= fewestCounted ? 1 : 0;
    }
    NDArray logits = logits(Tensors.of(scope, features.array(), rows, ScorerLayers.FEATURES));
    NDArray byExample = Tensors.of(scope, members, batch.size(), rows);
    NDArray labelled = Tensors.of(scope, people, batch.size(), 1);
    NDArray entropy =
        byExample.matMul(Logits.crossEntropy(logits, Tensors.of(scope, targets.array(), rows, 1)));
    NDArray miscount =
        byExample.matMul(Activation.sigmoid(Tensors.times(logits, STEEPNESS))).sub(labelled).abs();
    // Or crowded examples would drown the quiet ones.
    NDArray weights = byExample.sum(new int[] {1}, true).add(10).pow(-0.5f);
    return entropy
        .add(miscount.mul(Tensors.of(scope, counted, batch.size(), 1)))
        .mul(weights)
        .mean();
  }

  /** From [hypotheses, features] to [hypotheses, 1], as {@link Scorer} has it. */
  NDArray logits(NDArray features) {
    NDArray values = features;
    for (Conv layer : layers) {
      NDArray kernel = ops.weight(layer.kernelName()).reshape(layer.outputs(), layer.inputs());
      NDArray inputs =
          layer.equals(layers.get(0)) ? values : Activation.leakyRelu(values, Scorer.LEAK);
      // What is made from a weight would otherwise last as long as the weight does.
      kernel.attach(features.getManager());
      values = inputs.matMul(kernel.transpose()).add(ops.weight(layer.biasName()));
    }
    return values;
  }

  public Map<String, HostTensor> moments() {
    return optimiser.moments();
  }
}
