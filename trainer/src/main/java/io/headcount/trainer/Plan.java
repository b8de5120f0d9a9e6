package io.headcount.trainer;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.trainer.start.PretrainedWeights;
import io.headcount.trainer.start.RandomWeights;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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
   * Random weights, overlaid with each layer of the starting points that has the same name and
   * shape. One that several have is their mean.
   *
   * @param init model files or NanoDet's {@code .json}; none for the preset's own start
   */
  ModelFile startingModel(List<Path> init) {
    Architecture architecture = recipe().architecture();
    List<Map<String, HostTensor>> sources = new ArrayList<>();
    if (init.isEmpty() && !preset.fromPaper()) {
      sources.add(PretrainedWeights.fitting(ModelFile.people().weights(), architecture));
    }
    for (Path file : init) {
      Map<String, HostTensor> source =
          PretrainedWeights.fitting(PretrainedWeights.read(file), architecture);
      if (source.isEmpty()) {
        throw new BadInputException(file + " shares no layer with the preset " + preset + ".");
      }
      sources.add(source);
    }
    Map<String, HostTensor> weights = RandomWeights.of(architecture, preset.fromPaper(), seed);
    weights.replaceAll(
        (name, drawn) -> {
          List<HostTensor> given =
              sources.stream().map(source -> source.get(name)).filter(Objects::nonNull).toList();
          return given.isEmpty() ? drawn : PretrainedWeights.mean(given);
        });
    return new ModelFile(architecture, weights);
  }
}
