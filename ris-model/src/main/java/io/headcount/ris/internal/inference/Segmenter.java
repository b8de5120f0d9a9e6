package io.headcount.ris.internal.inference;

import static java.util.Objects.requireNonNull;

import ai.djl.Device;
import ai.djl.ndarray.NDManager;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Explanation;
import io.headcount.ris.Instance;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.Precision;
import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.crf.CrfParameters;
import io.headcount.ris.internal.crowd.DensityMap;
import io.headcount.ris.internal.crowd.PeakSeeds;
import io.headcount.ris.internal.crowd.ZoomedView;
import io.headcount.ris.internal.decoder.Decoding;
import io.headcount.ris.internal.decoder.SeedWindows;
import io.headcount.ris.internal.decoder.StepBatch;
import io.headcount.ris.internal.decoder.StepOutcome;
import io.headcount.ris.internal.decoder.WholeFrame;
import io.headcount.ris.internal.fcn.FcnOutput;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.inference.StageTimes.Stage;
import io.headcount.ris.internal.model.Compilers;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.model.Trunk;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.CrfRefinement;
import io.headcount.ris.internal.postprocess.Detections;
import io.headcount.ris.internal.postprocess.Duplicates;
import io.headcount.ris.internal.postprocess.MaskPainter;
import io.headcount.ris.internal.postprocess.SoftCount;
import io.headcount.ris.internal.seed.Seed;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Inference from end to end: resize, FCN, density, seeds, recurrence, CRF, masks. */
public final class Segmenter implements AutoCloseable {
  private final Trunk trunk;
  private final Network network;
  private final MultiScaleFcn multiScale;
  private final @Nullable CrowdNetwork crowd;
  private final Architecture architecture;
  private final ModelOptions options;
  private final Precision precision;
  private final DeviceBudget budget;
  private final StageTimes times = new StageTimes();

  /**
   * Calls share it and closing takes it alone: freeing weights under a call would crash the JVM.
   */
  private final ReadWriteLock inUse = new ReentrantReadWriteLock();

  private boolean closed;

  /**
   * One frame's steps.
   *
   * @param stepBatches what the steps held, if that was asked for; they may hold other frames'
   *     steps too
   */
  private record Sequence(
      View view,
      List<StepBatch> stepBatches,
      List<Candidate> candidates,
      @Nullable DensityMap density,
      boolean truncated) {
    List<Candidate> distinct(double minScore) {
      return Duplicates.without(MaskPainter.accepted(candidates, minScore), view);
    }
  }

  /** A frame that is ready for the decoder. */
  private record Seeded(SeedWindows.Frame frame, @Nullable DensityMap density, boolean truncated) {
    Sequence with(List<StepBatch> stepBatches, List<StepOutcome> steps) {
      return new Sequence(
          frame.view(),
          stepBatches,
          steps.stream().map(Candidate::of).toList(),
          density,
          truncated);
    }
  }

  Segmenter(
      ModelFile file,
      ModelOptions options,
      BiFunction<Architecture, Device, Compiler> compilers,
      boolean batched) {
    this.options = options;
    architecture = file.architecture();
    Device device = Torch.device(options.device(), options.gpuIndex());
    Compiler compiler = compilers.apply(architecture, device);
    precision = compiler.calibration().isEmpty() ? Precision.FLOAT : Precision.INT8;
    ModelFile common = file.trunk();
    trunk = Trunk.of(common, device, compilers.apply(common.architecture(), device), batched);
    network = trunk.network();
    multiScale = new MultiScaleFcn(network, times);
    budget = DeviceBudget.of(device);
    try {
      crowd =
          architecture.crowd() == null ? null : new CrowdNetwork(file, network, compiler, batched);
    } catch (RuntimeException e) {
      trunk.close();
      throw e;
    }
  }

  /** The fastest path that the device has. */
  public static Segmenter tuned(ModelFile file, ModelOptions options) {
    return new Segmenter(
        file,
        options,
        (architecture, device) -> Compilers.fastest(architecture, device, options),
        true);
  }

  /**
   * The plain path that the tuned one is held to: floats, NCHW, one window at a time, nothing
   * fused.
   */
  public static Segmenter reference(ModelFile file, ModelOptions options) {
    return new Segmenter(file, options, (architecture, device) -> Compiler.EAGER, false);
  }

  public Precision precision() {
    return precision;
  }

  public String device() {
    return network.device().isGpu() ? "gpu:" + network.device().getDeviceId() : "cpu";
  }

  public int inputSize() {
    return architecture.views().get(0) * (crowd == null ? 1 : ZoomedView.MOST_ZOOM);
  }

  public StageTimes times() {
    return times;
  }

  public List<Segmentation> segment(List<Picture> pictures) {
    return budget.run(pictures, batch -> inScope(scope -> segment(scope, batch)));
  }

  private List<Segmentation> segment(NDManager scope, List<Picture> pictures) {
    List<Sequence> sequences = decode(scope, pictures, false);
    return IntStream.range(0, pictures.size())
        .mapToObj(i -> finish(sequences.get(i), pictures.get(i)))
        .toList();
  }

  public Explanation explain(Picture picture) {
    return inScope(
        scope -> {
          Sequence sequence = decode(scope, List.of(picture), true).get(0);
          float scaleX = (float) picture.width() / sequence.view().width();
          float scaleY = (float) picture.height() / sequence.view().height();
          return new Explanation(
              finish(sequence, picture),
              Explainer.steps(sequence.stepBatches(), sequence.candidates(), scaleX, scaleY));
        });
  }

  /** The FCN's seeds as filled boxes, which may overlap: what the model finds with no decoder. */
  public List<Instance> seedBoxes(Picture picture) {
    if (architecture.windows() == null) {
      throw new BadInputException("This model attends to the whole frame, so it has no seeds.");
    }
    ImageSize view = View.of(picture).sizeAt(architecture.views().get(0));
    float scaleX = (float) picture.width() / view.width();
    float scaleY = (float) picture.height() / view.height();
    List<Instance> boxes = new ArrayList<>();
    for (Seed seed :
        inScope(scope -> network.boxSeeds(multiScale.forward(scope, List.of(picture)).get(0)))) {
      if (seed.score() >= options.minScore()) {
        Box box = seed.box().scaled(scaleX, scaleY).pixels(picture.width(), picture.height());
        boxes.add(new Instance(seed.score(), Mask.filled(picture.width(), picture.height(), box)));
      }
    }
    return boxes;
  }

  @Override
  public void close() {
    inUse.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        if (crowd != null) {
          crowd.close();
        }
        trunk.close();
      }
    } finally {
      inUse.writeLock().unlock();
    }
  }

  private <T> T inScope(Function<NDManager, T> work) {
    inUse.readLock().lock();
    try {
      if (closed) {
        throw new IllegalStateException("The model is closed.");
      }
      Torch.useThreads(options.threads());
      try (NDManager scope = network.newScope()) {
        return work.apply(scope);
      }
    } finally {
      inUse.readLock().unlock();
    }
  }

  private List<Sequence> decode(NDManager scope, List<Picture> pictures, boolean explained) {
    List<List<FcnOutput>> fcnOutputs = multiScale.forward(scope, pictures);
    if (architecture.windows() == null) {
      return fcnOutputs.stream().map(frame -> decodeWholeFrame(frame.get(0))).toList();
    }
    List<Seeded> seeded =
        IntStream.range(0, fcnOutputs.size())
            .mapToObj(i -> seed(pictures.get(i), fcnOutputs.get(i)))
            .toList();
    List<SeedWindows.Frame> frames = seeded.stream().map(Seeded::frame).toList();
    List<StepBatch> stepBatches = explained ? network.decode(network.windows(frames)) : List.of();
    List<List<StepOutcome>> steps =
        times.timed(
            Stage.RECURRENCE,
            () ->
                explained ? Decoding.outcomes(stepBatches, frames.size()) : network.steps(frames));
    return IntStream.range(0, frames.size())
        .mapToObj(i -> seeded.get(i).with(stepBatches, steps.get(i)))
        .toList();
  }

  private Sequence decodeWholeFrame(FcnOutput fcnOutput) {
    WholeFrame attention =
        network.wholeFrame(fcnOutput, architecture.recurrence().maxSteps(), options.minScore());
    List<StepBatch> stepBatches = times.timed(Stage.RECURRENCE, () -> network.decode(attention));
    List<Candidate> candidates =
        Decoding.outcomes(stepBatches, 1).get(0).stream().map(Candidate::of).toList();
    return new Sequence(fcnOutput.view(), stepBatches, candidates, null, !attention.stopped());
  }

  private Seeded seed(Picture picture, List<FcnOutput> fcnOutputs) {
    int maxSteps = architecture.recurrence().maxSteps();
    // The score of a version 1 model's head is final, so one that scores too little needs no step.
    List<Seed> all =
        times.timed(
            Stage.SEEDS,
            () ->
                network.seeds(fcnOutputs).stream()
                    .filter(seed -> seed.head() == null || seed.score() >= options.minScore())
                    .toList());
    List<Seed> boxes = all.subList(0, Math.min(maxSteps, all.size()));
    if (crowd == null) {
      return new Seeded(new SeedWindows.Frame(fcnOutputs, boxes), null, all.size() > maxSteps);
    }
    View view = fcnOutputs.get(0).view();
    DensityMap density =
        times.timed(Stage.CROWD, () -> crowd.density(View.of(picture), fcnOutputs.get(0)));
    float weakest = requireNonNull(architecture.windows()).seedScore();
    List<Seed> seeds =
        times.timed(
            Stage.SEEDS,
            () -> PeakSeeds.after(boxes, density, weakest, view.width(), view.height()));
    // Whoever gets no step is left to the density, so nobody is missing.
    return new Seeded(new SeedWindows.Frame(fcnOutputs, seeds), density, false);
  }

  private Segmentation finish(Sequence sequence, Picture picture) {
    Detections detections = times.timed(Stage.MASKS, () -> detections(sequence));
    Detections refined =
        options.crf().orElse(architecture.crfByDefault())
            ? detections.withOutlined(
                times.timed(
                    Stage.CRF, () -> refined(detections.outlined(), sequence.view(), picture)))
            : detections;
    List<Instance> instances =
        times.timed(
            Stage.MASKS,
            () -> MaskPainter.paint(refined, sequence.view(), picture.width(), picture.height()));
    return new Segmentation(
        picture.width(),
        picture.height(),
        instances,
        sequence.truncated() || detections.truncated());
  }

  private List<Candidate> refined(List<Candidate> outlined, View view, Picture picture) {
    Architecture.Crf own = architecture.crf();
    return own == null
        ? CrfRefinement.refine(outlined, view, view, CrfParameters.DEFAULT)
        : CrfRefinement.refine(
            outlined, view, View.of(picture).fitted(own.view()), own.parameters());
  }

  private Detections detections(Sequence sequence) {
    double minScore = options.minScore();
    Architecture.Windows windows = architecture.windows();
    if (windows == null) {
      return Detections.of(MaskPainter.accepted(sequence.candidates(), minScore));
    }
    DensityMap density = sequence.density();
    if (density != null) {
      boolean adapted = requireNonNull(architecture.crowd()).adapted();
      return Detections.of(
          sequence.distinct(Math.min(minScore, Detections.FAINTEST)), density, adapted, minScore);
    }
    // An adapted model of version 1 has added up its doubts already.
    if (architecture.camera() != null || minScore > MaskPainter.CONFIDENT) {
      return Detections.of(sequence.distinct(minScore));
    }
    List<Candidate> distinct = sequence.distinct(Math.min(minScore, SoftCount.FAINTEST));
    return Detections.of(
        MaskPainter.accepted(SoftCount.settled(distinct, windows.doubtWeight()), minScore));
  }
}
