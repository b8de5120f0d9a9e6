package io.headcount.ris.internal.scorer;

import static java.util.Objects.requireNonNull;

import io.headcount.ris.internal.architecture.ScorerLayers;
import io.headcount.ris.internal.counting.Evidence;
import io.headcount.ris.internal.counting.Judge;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.Detections;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** A small perceptron that gives each outline and head the chance that it is a person. */
public final class Scorer implements Judge {
  /** The slope of the leaky ReLU below zero. */
  public static final float LEAK = 0.1f;

  private final List<Layer> layers;

  @SuppressWarnings("ArrayRecordComponent")
  private record Layer(float[] kernel, float[] bias) {
    float[] apply(float[] inputs, float leak) {
      float[] outputs = bias.clone();
      for (int unit = 0, at = 0; unit < outputs.length; unit++) {
        float sum = outputs[unit];
        for (float input : inputs) {
          sum += kernel[at++] * input;
        }
        outputs[unit] = Math.max(sum, leak * sum);
      }
      return outputs;
    }
  }

  public Scorer(int width, Map<String, HostTensor> weights) {
    layers =
        ScorerLayers.perceptron(width).stream()
            .map(
                conv ->
                    new Layer(
                        requireNonNull(weights.get(conv.kernelName())).values(),
                        requireNonNull(weights.get(conv.biasName())).values()))
            .toList();
  }

  /** From a row of {@link Features}. */
  public float score(float[] features) {
    float[] values = features;
    for (int i = 0; i < layers.size(); i++) {
      values = layers.get(i).apply(values, i < layers.size() - 1 ? LEAK : 1);
    }
    return Logits.sigmoid(values[0]);
  }

  @Override
  public Detections decide(Evidence evidence, double minScore) {
    List<Hypothesis> all = Hypothesis.in(evidence);
    Iterator<float[]> features = Features.of(evidence, all).iterator();
    List<Candidate> outlined = new ArrayList<>();
    List<Head> heads = new ArrayList<>();
    for (Hypothesis one : all) {
      float score = score(features.next());
      Hypothesis.Outline outline = one.outline();
      if (outline == null) {
        heads.add(one.head().withScore(score));
      } else {
        outlined.add(outline.step().withScore(score));
      }
    }
    return Detections.above(minScore, outlined, heads);
  }
}
