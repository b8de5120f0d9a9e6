package io.headcount.trainer.scorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDManager;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.internal.architecture.ScorerLayers;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.nn.TorchOps;
import io.headcount.ris.internal.scorer.Scorer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScorerLearnerTest {
  private static final int WIDTH = 8;

  /** The scorer that runs in Java gets what PyTorch learned, so the two must be one function. */
  @Test
  void aScoreBecomesTheShareOfSuchHypothesesThatArePeople() {
    SplittableRandom random = new SplittableRandom(1);
    List<Example> examples = Stream.generate(() -> example(random)).limit(300).toList();
    Map<String, HostTensor> weights = new LinkedHashMap<>();
    for (Conv layer : ScorerLayers.perceptron(WIDTH)) {
      HostTensor kernel = HostTensor.zeros(layer.kernelShape());
      IntStream.range(0, kernel.values().length)
          .forEach(i -> kernel.values()[i] = random.nextFloat(-0.5f, 0.5f));
      weights.put(layer.kernelName(), kernel);
      weights.put(layer.biasName(), HostTensor.zeros(layer.biasShape()));
    }
    Torch.useThreads(1);
    try (NDManager manager = Torch.manager("test", DeviceChoice.CPU, 0)) {
      TorchOps ops = new TorchOps(manager, weights, true);
      ScorerLearner learner = new ScorerLearner(ops, WIDTH, examples, 0, Map.of());
      for (int step = 0; step < 300; step++) {
        try (NDManager scope = manager.newSubManager()) {
          learner.step(scope, step, 0.02 * (300 - step) / 300, random);
        }
      }
      Scorer scorer = new Scorer(WIDTH, ops.download());

      for (float chance : new float[] {0.15f, 0.5f, 0.85f}) {
        assertThat(scorer.score(features(chance))).isCloseTo(chance, within(0.07f));
      }
    }
  }

  private static Example example(SplittableRandom random) {
    List<float[]> features = new ArrayList<>();
    float[] targets = new float[20];
    int people = 0;
    for (int i = 0; i < targets.length; i++) {
      float chance = random.nextFloat();
      features.add(features(chance));
      targets[i] = random.nextFloat() < chance ? 1 : 0;
      people += (int) targets[i];
    }
    return new Example(features, targets, people);
  }

  private static float[] features(float chance) {
    float[] row = new float[ScorerLayers.FEATURES];
    row[3] = 4 * chance - 2;
    return row;
  }
}
