package io.headcount.ris.internal.decoder;

import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.TorchOps;
import java.nio.FloatBuffer;
import java.util.function.Function;

/** {@link SpatialInhibition} and {@link ScoreHead} for one window, in plain Java. */
final class HostHeads {
  private final float[] inhibition;
  private final float inhibitionBias;
  private final float[] score;
  private final float scoreBias;

  HostHeads(RecurrentDecoder decoder, float gain, TorchOps ops) {
    Function<String, float[]> weights = name -> HostTensor.of(ops.weight(name)).values();
    inhibition = weights.apply(decoder.inhibition().conv().kernelName());
    for (int i = 0; i < inhibition.length; i++) {
      inhibition[i] *= gain;
    }
    inhibitionBias = weights.apply(decoder.inhibition().conv().biasName())[0];
    score = weights.apply(decoder.score().linear().kernelName());
    scoreBias = weights.apply(decoder.score().linear().biasName())[0];
  }

  /** From the top layer's h, [cells, channels]. */
  float[] maskLogits(float[] hidden) {
    float[] logits = new float[hidden.length / inhibition.length];
    float most = Float.NEGATIVE_INFINITY;
    for (int cell = 0; cell < logits.length; cell++) {
      float sum = 0;
      for (int i = 0; i < inhibition.length; i++) {
        sum += inhibition[i] * hidden[cell * inhibition.length + i];
      }
      logits[cell] = sum;
      most = Math.max(most, sum);
    }
    double total = 0;
    for (float logit : logits) {
      total += Math.exp(logit - most);
    }
    float shift = (float) (inhibitionBias - most - Math.log(total));
    for (int cell = 0; cell < logits.length; cell++) {
      logits[cell] += shift;
    }
    return logits;
  }

  /** The evidence is that of {@link SeedWindows#evidence}; the summary is [cells, channels]. */
  float scoreLogit(float[] hidden, float seedLogit, float shareTaken, FloatBuffer summary) {
    int channels = inhibition.length;
    float sum = scoreBias + score[channels] * seedLogit + score[channels + 1] * shareTaken;
    for (int i = 0; i < channels; i++) {
      float most = hidden[i];
      for (int at = i; at < hidden.length; at += channels) {
        if (hidden[at] > most) {
          most = hidden[at];
        }
      }
      sum += score[i] * most;
    }
    float summed = 0;
    for (int at = 0; at < summary.capacity(); at++) {
      summed += score[channels + 2 + at % WindowEncoder.SUMMARY_CHANNELS] * summary.get(at);
    }
    return sum + summed * WindowEncoder.SUMMARY_CHANNELS / summary.capacity();
  }
}
