package io.headcount.trainer;

import static java.util.Objects.requireNonNull;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.Blueprint;
import io.headcount.ris.internal.file.Architecture;
import io.headcount.ris.internal.file.ModelFile;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.trainer.start.NanoDetImport;
import io.headcount.trainer.start.RandomWeights;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What decides the outcome of a run. A checkpoint is resumed only under the plan that made it.
 *
 * @param size the long side in pixels at which the model sees images
 * @param images how many images it trains on
 */
public record Plan(Preset preset, int size, int steps, double learningRate, long seed, int images) {
  private static final int SMALLEST = 64;
  private static final int LARGEST = 4096;

  public Plan {
    if (size < SMALLEST || size > LARGEST) {
      throw new BadInputException(
          "The size must be from " + SMALLEST + " to " + LARGEST + " pixels, not " + size + ".");
    }
    if (steps < 1) {
      throw new BadInputException("Training needs at least one step, not " + steps + ".");
    }
    if (!(learningRate > 0 && learningRate < 1)) {
      throw new BadInputException(
          "The learning rate must be between 0 and 1, not " + learningRate + ".");
    }
  }

  Recipe recipe() {
    return preset.recipe(size, steps, learningRate);
  }

  /**
   * Random weights, overlaid with each layer of the starting point that has the same name and
   * shape.
   *
   * @param init a model file, NanoDet's {@code .json}, or null for the preset's own start
   */
  ModelFile startingModel(@Nullable Path init) {
    Architecture architecture = recipe().architecture();
    Map<String, HostTensor> weights = RandomWeights.of(architecture, preset.fromPaper(), seed);
    if (init == null && preset.fromPaper()) {
      return new ModelFile(architecture, weights);
    }
    Map<String, HostTensor> source = pretrained(init);
    // A decoder that learned on windows saturates on a whole frame, though its layers may fit.
    boolean sameAttention =
        (architecture.windows() != null)
            == source.keySet().stream().anyMatch(name -> name.startsWith("window."));
    int copied = 0;
    for (Conv conv : new Blueprint(architecture).layers()) {
      HostTensor kernel = source.get(conv.kernelName());
      boolean suits = sameAttention || !conv.name().startsWith("decoder.");
      if (suits && kernel != null && kernel.shape().equals(conv.kernelShape())) {
        weights.put(conv.kernelName(), kernel);
        weights.put(conv.biasName(), requireNonNull(source.get(conv.biasName())));
        copied++;
      }
    }
    if (copied == 0) {
      throw new BadInputException(init + " shares no layer with the preset " + preset + ".");
    }
    return new ModelFile(architecture, weights);
  }

  private static Map<String, HostTensor> pretrained(@Nullable Path init) {
    if (init == null) {
      return ModelFile.people().weights();
    }
    return init.toString().toLowerCase(Locale.ROOT).endsWith(".json")
        ? NanoDetImport.read(init)
        : ModelFile.read(init).weights();
  }
}
