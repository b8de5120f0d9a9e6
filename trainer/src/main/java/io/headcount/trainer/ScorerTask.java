package io.headcount.trainer;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDManager;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.data.Sample;
import io.headcount.trainer.evaluation.CountEvaluation;
import io.headcount.trainer.evaluation.Labels;
import io.headcount.trainer.schedule.Position;
import io.headcount.trainer.schedule.Trapezoid;
import io.headcount.trainer.scorer.Example;
import io.headcount.trainer.scorer.Examples;
import io.headcount.trainer.scorer.Mosaics;
import io.headcount.trainer.scorer.ScorerLearner;
import io.headcount.trainer.start.RandomWeights;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Teaches the scorer from head points, boxes or masks. The rest of the model stays as it is, and
 * should not have been trained on these images: it is surer of those than it has a right to be.
 *
 * @param clicked images with a point on each head; one without points shows nobody
 */
public record ScorerTask(List<HeadPoints> clicked, Holdout photos, PrintWriter log)
    implements Task {
  private static final int WIDTH = 16;

  /**
   * Among fewer people, a doubtful one is more often clutter than the stand-in for someone hidden.
   */
  private static final int CROWD = 60;

  @Override
  public int images() {
    return clicked.size() + photos.training().size();
  }

  @Override
  public int validationImages() {
    return photos.validation().size();
  }

  @Override
  public void check() {
    HeadPoints.check(clicked);
    Datasets.check(Datasets.concat(List.of(photos.training(), photos.validation())));
  }

  /** The model given, with a scorer of random weights if it has none. */
  @Override
  public ModelFile startingModel(Plan plan, List<Path> init) {
    ModelFile base = Task.onlyModel(init);
    Architecture.Crowd crowd = base.architecture().crowd();
    if (crowd == null) {
      throw new BadInputException("A scorer needs a crowd branch; train the preset crowd first.");
    }
    int width = crowd.scorerWidth() > 0 ? crowd.scorerWidth() : WIDTH;
    Architecture architecture =
        base.architecture()
            .withCrowd(new Architecture.Crowd(crowd.adapted(), width, crowd.decoys()));
    return RandomWeights.completing(base, architecture, plan.seed());
  }

  @Override
  public Position startingPosition(Plan plan) {
    return Position.start(1);
  }

  @Override
  public Learner learner(
      Plan plan,
      Network network,
      Position start,
      Map<String, HostTensor> saved,
      ModelOptions options) {
    int width = requireNonNull(network.architecture().crowd()).scorerWidth();
    ScorerLearner learner =
        new ScorerLearner(
            network.ops(), width, examples(plan, network.snapshot(), options), CROWD, saved);
    return new Learner() {
      @Override
      public Step step(Position position) {
        int step = position.step();
        double rate = plan.learningRate() * Trapezoid.share(step, plan.steps());
        try (NDManager scope = network.newScope()) {
          float loss =
              learner.step(scope, step, rate, Batches.random(plan.seed(), "examples", step));
          return Step.after(position, rate, loss);
        }
      }

      @Override
      public Map<String, HostTensor> moments() {
        return learner.moments();
      }
    };
  }

  private List<Example> examples(Plan plan, ModelFile model, ModelOptions options) {
    int images = photos.training().size();
    Progress progress = new Progress(log, "scene", 0, images + plan.steps());
    List<Example> all = new ArrayList<>();
    try (Examples examples = new Examples(model, options)) {
      Mosaics scenes =
          new Mosaics(clicked, photos.training(), examples, model.architecture().views().get(0));
      for (int i = 0; i < images + plan.steps(); i++) {
        SplittableRandom random = Batches.random(plan.seed(), "scene", i);
        (i < images ? scenes.admit(i, random) : Optional.of(scenes.draw(random)))
            .ifPresent(all::add);
        progress.reached(i + 1, "before the first step");
      }
    }
    log.println(
        "Photos left out, as they seem to show unlabelled crowds: "
            + (images + plan.steps() - all.size())
            + ".");
    return all;
  }

  @Override
  public Stream<Picture> samples(int most) {
    return Datasets.pictures(photos.training(), most);
  }

  @Override
  public Validation validate(ModelFile model, ModelOptions options) {
    CountEvaluation evaluation = new CountEvaluation(options.minScore());
    try (Segmenter segmenter = Segmenter.tuned(model, options.withCrf(false))) {
      for (int i = 0; i < photos.validation().size(); i++) {
        Sample sample = photos.validation().load(i);
        evaluation.add(
            Labels.of(sample, Labels.BOX_IOU),
            segmenter.segment(List.of(sample.picture())).get(0).instances());
      }
    }
    CountEvaluation.Report report = evaluation.report();
    return new Validation(report.f1(), Double.NaN, report.counts().mae(), report.summary());
  }
}
