package io.headcount.trainer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.nn.CpuConvolutions;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.Sample;
import io.headcount.trainer.evaluation.Evaluation;
import io.headcount.trainer.evaluation.MaskReport;
import io.headcount.trainer.loss.Objective;
import io.headcount.trainer.scene.Scene;
import io.headcount.trainer.schedule.Adam;
import io.headcount.trainer.schedule.Position;
import io.headcount.trainer.schedule.Schedule;
import io.headcount.trainer.start.PretrainedWeights;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Teaches the seeds and the recurrent decoder from instance masks.
 *
 * @param people whether the masks are of people, so that a crowd branch is still of use
 */
public record MaskTask(Dataset training, Dataset validation, boolean people) implements Task {
  /** The crowd branch and the layers that it reads, which stay as they are while a model has it. */
  private static final Pattern UNDER_THE_CROWD_BRANCH =
      Pattern.compile("(crowd|backbone\\.\\d)\\..*");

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
    Datasets.checkOutlines(Datasets.concat(List.of(training, validation)));
  }

  @Override
  public ModelFile startingModel(Plan plan, List<Path> init) {
    ModelFile model = plan.startingModel(init);
    boolean fromOneModel =
        init.size() <= 1 && init.stream().noneMatch(PretrainedWeights::isNanoDet);
    if (!people || !plan.preset().countsCrowds() || !fromOneModel) {
      return model;
    }
    ModelFile source = init.isEmpty() ? ModelFile.people() : ModelFile.read(init.get(0));
    Architecture.Crowd crowd = source.architecture().crowd();
    if (crowd == null) {
      return model;
    }
    Map<String, HostTensor> weights = new LinkedHashMap<>(model.weights());
    weights.putAll(source.crowdWeights());
    return new ModelFile(model.architecture().withCrowd(crowd), weights);
  }

  @Override
  public Position startingPosition(Plan plan) {
    return Position.start(plan.recipe().longestSequence());
  }

  @Override
  public Learner learner(
      Plan plan,
      Network network,
      Position start,
      Map<String, HostTensor> saved,
      ModelOptions options) {
    return new MaskLearner(
        plan, network, new Batches(training, plan.recipe(), plan.seed(), start.step()), saved);
  }

  @Override
  public Stream<Picture> samples(int most) {
    return Datasets.pictures(training, most);
  }

  @Override
  public Validation validate(ModelFile model, ModelOptions options) {
    Evaluation evaluation = new Evaluation();
    try (Segmenter segmenter =
        Segmenter.tuned(model, options.withMinScore(Evaluation.RANKING_SCORE).withCrf(false))) {
      for (int i = 0; i < validation.size(); i++) {
        Sample sample = validation.load(i);
        evaluation.add(sample, segmenter.segment(List.of(sample.picture())).get(0).instances());
      }
    }
    MaskReport report = evaluation.report();
    return new Validation(
        report.apVolume(),
        report.ap50(),
        report.counts().mae(),
        String.format(
            Locale.ROOT,
            "AP %.1f at IoU 0.5, %.1f over 0.1 to 0.9, count error %.2f",
            report.ap50(),
            report.apVolume(),
            report.counts().mae()));
  }

  private static final class MaskLearner implements Learner {
    private final Recipe recipe;
    private final long seed;
    private final Network network;
    private final Batches batches;
    private final Adam adam;
    private final Map<List<ImageSize>, CpuConvolutions.Proof> proofs = new HashMap<>();
    private double iou;

    MaskLearner(Plan plan, Network network, Batches batches, Map<String, HostTensor> saved) {
      this.network = network;
      this.batches = batches;
      recipe = plan.recipe();
      seed = plan.seed();
      adam = recipe.schedule().optimiser(network.ops().weights(), saved);
    }

    @Override
    public Step step(Position position) {
      Schedule schedule = recipe.schedule();
      List<Scene> scenes = batches.next();
      try (NDManager scope = network.newScope()) {
        ToDoubleFunction<String> rates =
            weight -> isFrozen(weight) ? 0 : schedule.rate(position, weight);
        Supplier<NDArray> objective =
            () -> {
              SplittableRandom random = Batches.random(seed, "seeds", position.step());
              Objective.Outcome outcome =
                  new Objective(network, recipe.loss())
                      .of(scope, scenes, position.curriculum().steps(), random);
              iou = outcome.iou();
              return outcome.loss();
            };
        float loss =
            proof(scenes, () -> adam.gradient(rates, objective))
                .run(
                    () ->
                        adam.minimise(
                            position.step(), rates, schedule.mostGradientNorm(), objective));
        return new Step(
            schedule.after(position, loss), schedule.rate(position, "decoder."), loss, iou);
      }
    }

    /** With whole frames, the scenes' sizes decide every shape. The number of windows varies. */
    private CpuConvolutions.Proof proof(List<Scene> scenes, Supplier<List<float[]>> gradient) {
      if (network.architecture().windows() != null) {
        return new CpuConvolutions.Proof(false);
      }
      return proofs.computeIfAbsent(
          scenes.stream()
              .map(scene -> new ImageSize(scene.view().width(), scene.view().height()))
              .toList(),
          unused -> CpuConvolutions.prove(gradient));
    }

    private boolean isFrozen(String weight) {
      return network.architecture().crowd() != null
          && UNDER_THE_CROWD_BRANCH.matcher(weight).matches();
    }

    @Override
    public Map<String, HostTensor> moments() {
      return adam.moments();
    }

    @Override
    public void close() {
      batches.close();
    }
  }
}
