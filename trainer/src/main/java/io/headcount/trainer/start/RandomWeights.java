package io.headcount.trainer.start;

import static java.util.Objects.requireNonNull;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.decoder.RecurrentDecoder;
import io.headcount.ris.internal.fcn.Fcn8s;
import io.headcount.ris.internal.model.Blueprint;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Draws the weights of an untrained model. */
public final class RandomWeights {
  private static final double PAPER_RANGE = 0.08;

  /**
   * A mask can cover at most e^bias cells, and the bias is slow to grow: a window starts with room.
   */
  private static final float WINDOW_BIAS = 10;

  /**
   * The room that a whole frame starts with, in frames. A mask is crisp only if it takes a small
   * part of its room, but with far more room than it needs, none stands out.
   */
  private static final double ROOM = 0.2;

  /** At the paper's rate the bias hardly grows, and a person can fill half of a photo. */
  private static final double ROOM_IN_PAPER_PEOPLE = 2;

  /** Heads are rare, so the density starts near nothing. */
  private static final float NO_HEADS = -6;

  private RandomWeights() {}

  /**
   * The forget gates start open, as in the paper.
   *
   * @param asPaper whether the decoder's weights are uniform within 0.08; all others keep the
   *     variance of their input (He et al. 2015)
   */
  public static Map<String, HostTensor> of(Architecture architecture, boolean asPaper, long seed) {
    Blueprint blueprint = new Blueprint(architecture);
    SplittableRandom random = new SplittableRandom(seed);
    Map<String, HostTensor> weights = new LinkedHashMap<>();
    for (Conv conv : blueprint.layers()) {
      boolean uniform = asPaper && conv.name().startsWith("decoder.");
      double range =
          uniform
              ? PAPER_RANGE
              : gain(conv) * Math.sqrt(3.0 / (conv.inputs() * conv.size() * conv.size()));
      weights.put(conv.kernelName(), uniform(conv.kernelShape(), range, random));
      weights.put(conv.biasName(), uniform(conv.biasShape(), uniform ? PAPER_RANGE : 0, random));
    }
    Function<String, float[]> values = name -> requireNonNull(weights.get(name)).values();
    RecurrentDecoder decoder = blueprint.decoder();
    int channels = architecture.recurrence().channels();
    decoder
        .stack()
        .forEach(
            layer ->
                Arrays.fill(values.apply(layer.gates().biasName()), channels, 2 * channels, 1));
    values.apply(decoder.inhibition().conv().biasName())[0] =
        inhibitionBias(architecture, blueprint);
    if (architecture.windows() != null) {
      // The score starts by trusting the seed, unless the mask is already taken.
      float[] score = values.apply(decoder.score().linear().kernelName());
      Arrays.fill(score, 0);
      score[channels] = 2;
      score[channels + 1] = -3;
      values.apply(decoder.score().linear().biasName())[0] = 1.5f;
    }
    blueprint.crowd().ifPresent(crowd -> values.apply(crowd.output().biasName())[0] = NO_HEADS);
    return weights;
  }

  /**
   * A model of this architecture with the weights of {@code base}, and random ones where it has
   * none.
   */
  public static ModelFile completing(ModelFile base, Architecture architecture, long seed) {
    Map<String, HostTensor> weights = of(architecture, false, seed);
    weights.replaceAll(base.weights()::getOrDefault);
    return new ModelFile(architecture, weights);
  }

  private static float inhibitionBias(Architecture architecture, Blueprint blueprint) {
    double side = (double) architecture.views().get(0) / blueprint.fcn().stride();
    double room = architecture.fcn().equals(Fcn8s.NAME) ? ROOM_IN_PAPER_PEOPLE : ROOM;
    return architecture.windows() == null ? (float) Math.log(room * side * side) : WINDOW_BIAS;
  }

  private static double gain(Conv conv) {
    if (conv.name().startsWith(Architecture.Crowd.PREFIX)) {
      // Training keeps these norms. The backbone's maps are about a fifth of 1 in size.
      return conv.name().endsWith("from") ? 5 : 0.75;
    }
    if (conv.name().equals("backbone.vgg1.0")) {
      // Scales all of VGG, or Adam's steps on thousands of inputs add up and saturate the gates.
      return 0.1;
    }
    if (conv.name().matches(".*residual.*|features\\.\\d")) {
      // Residual branches, and the leaf FCN, whose features would otherwise saturate the gates.
      return 0.6;
    }
    return conv.name().matches("decoder.*|.*from.*") ? 1 : Math.sqrt(2);
  }

  private static HostTensor uniform(List<Integer> shape, double range, SplittableRandom random) {
    HostTensor tensor = HostTensor.zeros(shape);
    for (int i = 0; i < tensor.values().length; i++) {
      tensor.values()[i] = (float) (range * random.nextDouble(-1, 1));
    }
    return tensor;
  }
}
