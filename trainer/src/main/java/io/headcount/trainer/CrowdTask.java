package io.headcount.trainer;

import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.trainer.crowd.Aim;
import io.headcount.trainer.crowd.CrowdData;
import io.headcount.trainer.crowd.CrowdLearner;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.evaluation.CountEvaluation;
import io.headcount.trainer.evaluation.Labels;
import io.headcount.trainer.schedule.Position;
import io.headcount.trainer.schedule.Trapezoid;
import io.headcount.trainer.start.RandomWeights;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Teaches the crowd branch from head points. The rest of the model stays as it is. */
public record CrowdTask(CrowdData training, List<HeadPoints> validation) implements Task {
  /** Holds some of the clicked images out, as {@link Holdout} chooses them. */
  public static CrowdTask holdingOut(List<HeadPoints> clicked, Dataset outlined) {
    Holdout.Indices split = Holdout.indices(clicked.size());
    return new CrowdTask(
        new CrowdData(
            IntStream.range(0, split.training())
                .mapToObj(i -> clicked.get(split.ofTraining(i)))
                .toList(),
            outlined),
        IntStream.range(0, split.validation())
            .mapToObj(i -> clicked.get(split.ofValidation(i)))
            .toList());
  }

  @Override
  public int images() {
    return training.size();
  }

  @Override
  public int validationImages() {
    return validation.size();
  }

  @Override
  public void check() {
    HeadPoints.check(Stream.concat(training.clicked().stream(), validation.stream()).toList());
    if (training.outlined().size() > 0) {
      Datasets.check(training.outlined());
    }
  }

  /** The model given, with a branch of random weights if it has none. */
  @Override
  public ModelFile startingModel(Plan plan, List<Path> init) {
    ModelFile base = Task.onlyModel(init);
    Architecture architecture = CrowdLearner.withBranch(base.architecture(), false);
    if (plan.size() != architecture.views().get(0)) {
      architecture = architecture.withViews(List.of(plan.size(), plan.size() / 2));
    }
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
    CrowdLearner learner = new CrowdLearner(network, training, Aim.ANY_CAMERA, options, saved);
    return new Learner() {
      @Override
      public Step step(Position position) {
        int step = position.step();
        double rate = plan.learningRate() * Trapezoid.share(step, plan.steps());
        float loss = learner.step(step, rate, Batches.random(plan.seed(), "crops", step));
        return Step.after(position, rate, loss);
      }

      @Override
      public Map<String, HostTensor> moments() {
        return learner.moments();
      }

      @Override
      public void close() {
        learner.close();
      }
    };
  }

  @Override
  public Stream<Picture> samples(int most) {
    return training.pictures(most);
  }

  @Override
  public Validation validate(ModelFile model, ModelOptions options) {
    CountEvaluation evaluation = new CountEvaluation(options.minScore());
    try (Segmenter segmenter = Segmenter.tuned(model, options.withCrf(false))) {
      for (HeadPoints image : validation) {
        Picture picture = ImageDecoder.read(image.image(), segmenter.inputSize());
        evaluation.add(
            Labels.ofHeads(image.points(), true),
            segmenter.segment(List.of(picture)).get(0).instances());
      }
    }
    CountEvaluation.Report report = evaluation.report();
    double error = report.counts().mae();
    return new Validation(1 / (1 + error), Double.NaN, error, report.summary());
  }
}
