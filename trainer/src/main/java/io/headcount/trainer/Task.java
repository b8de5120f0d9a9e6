package io.headcount.trainer;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.trainer.schedule.Position;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a run teaches, and from which images. {@link Trainer} has what all runs share. */
public interface Task {
  /** The number of training images. */
  int images();

  int validationImages();

  /** Reads every image and label once, so that a fault shows now and not hours into training. */
  void check();

  /**
   * The model that a new run starts with.
   *
   * @param init the user's starting points; none for the preset's own
   */
  ModelFile startingModel(Plan plan, List<Path> init);

  /** The start of a task that adds to one model: that given, or else the bundled one. */
  static ModelFile onlyModel(List<Path> init) {
    if (init.size() > 1) {
      throw new BadInputException(
          "A crowd branch or a scorer is trained on one model, not on " + init.size() + ".");
    }
    return init.isEmpty() ? ModelFile.people() : ModelFile.read(init.get(0));
  }

  Position startingPosition(Plan plan);

  /**
   * Prepares to take steps from {@code position}, with any optimiser moments among {@code saved}.
   */
  Learner learner(
      Plan plan,
      Network network,
      Position position,
      Map<String, HostTensor> saved,
      ModelOptions options);

  /** Training images of every kind, evenly spread, on which to calibrate a model for 8 bits. */
  Stream<Picture> samples(int most);

  /** Scores a model as users would run it. */
  Validation validate(ModelFile model, ModelOptions options);

  /** Changes a network's weights, a step at a time. */
  interface Learner extends AutoCloseable {
    Step step(Position position);

    Map<String, HostTensor> moments();

    @Override
    default void close() {}
  }

  /**
   * The outcome of one step.
   *
   * @param loss if it is not finite, no weight has changed
   * @param iou the mean IoU of the matched masks; NaN where none are trained
   */
  record Step(Position next, double rate, double loss, double iou) {
    /** Of a task with no masks and no curriculum. */
    static Step after(Position position, double rate, double loss) {
      Position next =
          new Position(position.step() + 1, position.curriculum(), position.plateau(), 0);
      return new Step(next, rate, loss, Double.NaN);
    }
  }

  /**
   * A model's figures on the validation images.
   *
   * @param merit from 0 up, and higher for a better model; NaN if the images cannot tell
   * @param ap50 NaN where no masks are scored
   */
  record Validation(double merit, double ap50, double countError, String summary) {}
}
