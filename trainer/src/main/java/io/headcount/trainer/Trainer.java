package io.headcount.trainer;

import ai.djl.ndarray.NDManager;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.Network;
import io.headcount.ris.internal.Segmenter;
import io.headcount.ris.internal.file.ModelFile;
import io.headcount.ris.internal.file.TensorArchive;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Sample;
import io.headcount.trainer.evaluation.Evaluation;
import io.headcount.trainer.evaluation.MaskReport;
import io.headcount.trainer.loss.Objective;
import io.headcount.trainer.scene.Scene;
import io.headcount.trainer.schedule.Adam;
import io.headcount.trainer.schedule.Position;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** The training loop. Run again on the same folder, it goes on from its last checkpoint. */
public final class Trainer {
  private static final Duration CHECKPOINT_EVERY = Duration.ofMinutes(1);
  private static final double SMOOTHING = 0.02;

  private final Plan plan;
  private final Recipe recipe;
  private final Sitting sitting;
  private final Network network;
  private final Adam adam;
  private Position position;
  private double best;
  private double iou;

  /**
   * What may differ from one part of a run to the next.
   *
   * @param folder gets {@code model.ris} (the best), {@code last.ris}, the curve and the checkpoint
   * @param init where a new run's weights come from; none for the preset's own start
   * @param stop told the time so far after each step, says whether to save and stop
   * @param options the device and the threads
   */
  public record Sitting(
      Dataset training,
      Dataset validation,
      Path folder,
      List<Path> init,
      int validateEvery,
      Predicate<Duration> stop,
      ModelOptions options,
      PrintWriter log) {
    Path checkpoint() {
      return folder.resolve("checkpoint");
    }
  }

  private Trainer(Sitting sitting, TensorArchive.Contents<Checkpoint> saved, Network network) {
    this.sitting = sitting;
    this.network = network;
    plan = saved.header().plan();
    recipe = plan.recipe();
    position = saved.header().position();
    best = saved.header().best();
    adam = new Adam(network.ops().weights(), recipe.schedule().beta2(), saved.tensors());
  }

  /** Trains until the plan is done or it is told to stop, and returns the steps taken in all. */
  public static int train(Plan plan, Sitting sitting) {
    TensorArchive.Contents<Checkpoint> saved =
        Files.exists(sitting.checkpoint()) ? resumed(plan, sitting) : fresh(plan, sitting);
    Map<String, HostTensor> weights = new LinkedHashMap<>(saved.tensors());
    weights.keySet().removeIf(Adam::isMoment);
    ModelOptions options = sitting.options();
    Torch.useThreads(options.threads());
    NDManager manager = Torch.manager("trainer", options.device(), options.gpuIndex());
    try (Network network =
        new Network(
            new ModelFile(saved.header().architecture(), weights),
            manager,
            Network.Compiler.EAGER,
            true)) {
      sitting
          .log()
          .printf(
              "Training %s on %s from step %d.%n",
              plan.preset(), network.device().getDeviceType(), saved.header().position().step());
      return new Trainer(sitting, saved, network).run();
    }
  }

  private static TensorArchive.Contents<Checkpoint> fresh(Plan plan, Sitting sitting) {
    ModelFile start = plan.startingModel(sitting.init());
    return new TensorArchive.Contents<>(
        new Checkpoint(
            plan, start.architecture(), Position.start(plan.recipe().longestSequence()), -1),
        start.weights());
  }

  private static TensorArchive.Contents<Checkpoint> resumed(Plan plan, Sitting sitting) {
    TensorArchive.Contents<Checkpoint> saved = Checkpoint.ARCHIVE.read(sitting.checkpoint());
    if (!saved.header().plan().equals(plan)) {
      throw new BadInputException(
          sitting.folder()
              + " holds a run with other settings, "
              + saved.header().plan()
              + "; repeat those or choose another folder.");
    }
    return saved;
  }

  private int run() {
    Curve curve = new Curve(sitting.folder().resolve("curve.csv"), position.step());
    Progress progress = new Progress(sitting.log(), "step", position.step(), plan.steps());
    Duration savedAt = Duration.ZERO;
    double meanLoss = 0;
    double meanIou = 0;
    try (Batches batches = new Batches(sitting.training(), recipe, plan.seed(), position.step())) {
      boolean stopping = position.step() == plan.steps();
      for (int taken = 1; !stopping; taken++) {
        double rate = recipe.schedule().rate(position, "decoder.");
        double loss = step(batches.next());
        position = recipe.schedule().after(position, loss);
        meanLoss += (loss - meanLoss) * Math.max(SMOOTHING, 1.0 / taken);
        meanIou += (iou - meanIou) * Math.max(SMOOTHING, 1.0 / taken);
        progress.reached(
            position.step(),
            String.format(
                Locale.ROOT,
                "loss %.3f, IoU %.3f, sequences of %d",
                meanLoss,
                meanIou,
                position.curriculum().steps()));
        stopping = position.step() == plan.steps() || sitting.stop().test(progress.elapsed());
        boolean validating =
            position.step() == plan.steps() || position.step() % sitting.validateEvery() == 0;
        curve.add(position, loss, iou, rate, validating ? validate() : null);
        if (stopping
            || validating
            || progress.elapsed().minus(savedAt).compareTo(CHECKPOINT_EVERY) >= 0) {
          save();
          savedAt = progress.elapsed();
        }
      }
    }
    return position.step();
  }

  private double step(List<Scene> scenes) {
    try (NDManager scope = network.newScope()) {
      float loss =
          adam.minimise(
              position.step(),
              weight -> recipe.schedule().rate(position, weight),
              () -> {
                SplittableRandom random = Batches.random(plan.seed(), "seeds", position.step());
                Objective.Outcome outcome =
                    new Objective(network, recipe.loss())
                        .of(scope, scenes, position.curriculum().steps(), random);
                iou = outcome.iou();
                return outcome.loss();
              });
      if (!Float.isFinite(loss)) {
        throw new BadInputException(
            "Training diverged at step "
                + position.step()
                + "; start again with a learning rate under "
                + plan.learningRate()
                + ".");
      }
      return loss;
    }
  }

  /** Scores the model as users would run it, and keeps it if it is the best so far. */
  private MaskReport validate() {
    ModelFile model = network.snapshot();
    Evaluation evaluation = new Evaluation();
    try (Segmenter segmenter =
        Segmenter.tuned(
            model, sitting.options().withMinScore(Evaluation.RANKING_SCORE).withCrf(false))) {
      for (int i = 0; i < sitting.validation().size(); i++) {
        Sample sample = sitting.validation().load(i);
        evaluation.add(sample, segmenter.segment(List.of(sample.picture())).get(0).instances());
      }
    }
    MaskReport report = evaluation.report();
    boolean better = !(report.apVolume() < best);
    if (better) {
      best = Double.isNaN(report.apVolume()) ? best : report.apVolume();
      model.write(sitting.folder().resolve("model.ris"));
    }
    sitting
        .log()
        .printf(
            Locale.ROOT,
            "validation at step %d: AP %.1f at IoU 0.5, %.1f over 0.1 to 0.9, count error %.2f%s%n",
            position.step(),
            report.ap50(),
            report.apVolume(),
            report.counts().mae(),
            better ? " (best so far)" : "");
    return report;
  }

  private void save() {
    ModelFile model = network.snapshot();
    model.write(sitting.folder().resolve("last.ris"));
    Map<String, HostTensor> tensors = new LinkedHashMap<>(model.weights());
    tensors.putAll(adam.moments());
    Checkpoint.ARCHIVE.write(
        sitting.checkpoint(),
        new TensorArchive.Contents<>(
            new Checkpoint(plan, model.architecture(), position, best), tensors));
  }
}
