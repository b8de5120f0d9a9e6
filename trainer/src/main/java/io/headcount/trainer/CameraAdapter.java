package io.headcount.trainer;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDManager;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.Overhead;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.inference.Calibrator;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.scorer.Decoys;
import io.headcount.trainer.crowd.Aim;
import io.headcount.trainer.crowd.CrowdData;
import io.headcount.trainer.crowd.CrowdLearner;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.evaluation.Labels;
import io.headcount.trainer.scorer.DecoyFinder;
import io.headcount.trainer.scorer.Example;
import io.headcount.trainer.scorer.Examples;
import io.headcount.trainer.scorer.ScorerLearner;
import io.headcount.trainer.start.RandomWeights;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a model to one camera: its crowd branch and its scorer to the clicked heads, and then its
 * decoys to whatever it still takes for people. The rest stays as it was, so the masks keep their
 * quality although the clicks say nothing of them.
 *
 * @param limit on a machine too slow for all the steps, the schedule is squeezed into this time
 * @param overhead null unless the camera looks down
 */
public record CameraAdapter(
    int steps,
    Duration limit,
    long seed,
    @Nullable Overhead overhead,
    ModelOptions options,
    PrintWriter log) {
  private static final double RATE = 2.5e-3;
  private static final double SCORER_RATE = 2e-3;
  private static final int SCORER_STEPS = 200;

  /** With fewer frames of people, half of them teach a branch too little. */
  private static final int FEWEST_TO_REHEARSE = 8;

  /** Each of the two rehearsals takes this share of the final training's steps and time. */
  private static final double REHEARSAL = 0.25;

  /** In fewer steps a branch does not come to resemble the final one. */
  private static final int SHORTEST_REHEARSAL = 120;

  /** The scorer and the decoys learn from at most so many frames, which bounds time and memory. */
  private static final int MOST_FRAMES = 200;

  /** A few frames are soon learned by heart. */
  public static int usualSteps(int frames) {
    return 300 + 10 * Math.min(frames, 200);
  }

  /** If no frame has a click, only decoys are learned, as nothing says what a person is here. */
  public ModelFile adapt(ModelFile base, List<HeadPoints> frames) {
    HeadPoints.check(frames);
    Torch.useThreads(options.threads());
    List<HeadPoints> peopled = frames.stream().filter(one -> !one.points().isEmpty()).toList();
    ModelFile model = start(base, !peopled.isEmpty());
    if (!peopled.isEmpty()) {
      boolean rehearsed = peopled.size() >= FEWEST_TO_REHEARSE;
      List<Example> examples = rehearsed ? rehearse(model, frames) : List.of();
      model =
          calibrated(
              withBranch(model, frames, steps, rehearsed ? 1 / (1 + 2 * REHEARSAL) : 1), frames);
      // Rehearsals that found few of the people have not shown the scorer what one looks like.
      if (2 * examples.stream().mapToDouble(Example::found).sum()
          <= examples.stream().mapToInt(Example::people).sum()) {
        examples = examples(model, frames);
      }
      model = withScorer(model, examples);
    } else {
      model = calibrated(model, frames);
    }
    return withDecoys(model, some(frames, MOST_FRAMES));
  }

  /** A model that lacks a crowd branch, or a scorer to fit, starts with the bundled model's. */
  private static ModelFile start(ModelFile base, boolean clicked) {
    Architecture.Crowd own = base.architecture().crowd();
    if (own != null && !clicked) {
      return base.withArchitecture(base.architecture().withName("adapted"));
    }
    ModelFile bundled = ModelFile.people();
    int width =
        own != null && own.scorerWidth() > 0
            ? own.scorerWidth()
            : requireNonNull(bundled.architecture().crowd()).scorerWidth();
    Architecture architecture =
        CrowdLearner.withBranch(base.architecture(), true)
            .withCrowd(new Architecture.Crowd(true, width, own == null ? 0 : own.decoys()))
            .withName("adapted");
    Map<String, HostTensor> known = new HashMap<>(bundled.weights());
    known.putAll(base.weights());
    return RandomWeights.completing(new ModelFile(architecture, known), architecture, 0);
  }

  /**
   * A branch is too sure of the frames that it was fitted to. So each half of the frames is shown
   * to the scorer through a branch that learned from the other half.
   */
  private List<Example> rehearse(ModelFile start, List<HeadPoints> frames) {
    List<HeadPoints> sorted =
        frames.stream().sorted(Comparator.comparing(one -> one.points().isEmpty())).toList();
    int planned = (int) Math.max(steps * REHEARSAL, Math.min(steps, SHORTEST_REHEARSAL));
    List<Example> all = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      log.println("Rehearsal " + (half + 1) + " of 2, on half of the frames.");
      List<HeadPoints> known = everyOther(sorted, half);
      ModelFile model =
          calibrated(withBranch(start, known, planned, REHEARSAL / (1 + 2 * REHEARSAL)), known);
      all.addAll(examples(model, everyOther(sorted, 1 - half)));
    }
    log.println("Training on all the frames.");
    return all;
  }

  private List<Example> examples(ModelFile model, List<HeadPoints> frames) {
    try (Examples examples = new Examples(model, options)) {
      return some(frames, MOST_FRAMES / 2).stream()
          .flatMap(
              frame ->
                  examples.of(ImageDecoder.read(frame.image()), frame.points(), overhead).stream())
          .toList();
    }
  }

  private ModelFile withBranch(
      ModelFile start, List<HeadPoints> frames, int planned, double ofTime) {
    Aim aim = new Aim(true, overhead);
    try (Network network = network(start);
        CrowdLearner learner =
            new CrowdLearner(network, new CrowdData(frames), aim, options, Map.of())) {
      Progress progress = new Progress(log, "step", 0, planned);
      SplittableRandom random = new SplittableRandom(seed);
      int step = 0;
      for (int taken = 0; step < planned; taken++) {
        float loss = learner.step(taken, RATE * CrowdLearner.rateShare(step, planned), random);
        double byTheClock = planned * progress.elapsed().toMillis() / (ofTime * limit.toMillis());
        step = (int) Math.min(planned, Math.max(step + 1, byTheClock));
        progress.reached(step, String.format(Locale.ROOT, "loss %.3f", loss));
      }
      return network.snapshot();
    }
  }

  private ModelFile withScorer(ModelFile start, List<Example> examples) {
    if (examples.stream().allMatch(one -> one.targets().length == 0)) {
      return start;
    }
    try (Network network = network(start)) {
      int width = requireNonNull(start.architecture().crowd()).scorerWidth();
      ScorerLearner learner = new ScorerLearner(network.ops(), width, examples, 0, Map.of());
      SplittableRandom random = new SplittableRandom(seed);
      for (int step = 0; step < SCORER_STEPS; step++) {
        try (NDManager scope = network.newScope()) {
          learner.step(
              scope, step, SCORER_RATE * CrowdLearner.rateShare(step, SCORER_STEPS), random);
        }
      }
      return network.snapshot();
    }
  }

  private ModelFile withDecoys(ModelFile model, List<HeadPoints> frames) {
    DecoyFinder finder = new DecoyFinder();
    try (Segmenter segmenter =
        Segmenter.tuned(model, options.withMinScore(DecoyFinder.WORTH_KNOWING).withCrf(false))) {
      for (HeadPoints frame : frames) {
        Picture picture = ImageDecoder.read(frame.image(), segmenter.inputSize());
        finder.add(
            segmenter.look(picture).first(),
            segmenter.segmentFrom(overhead, picture),
            Labels.ofHeads(frame.points(), overhead == null));
      }
    }
    Decoys decoys = finder.after(Decoys.of(model));
    log.println("Spots that look like people and are none: " + decoys.all().size() + ".");
    return decoys.storedIn(model);
  }

  private ModelFile calibrated(ModelFile model, List<HeadPoints> frames) {
    Stream<Picture> pictures =
        some(frames, Calibrator.PICTURES).stream().map(frame -> ImageDecoder.read(frame.image()));
    return Calibrator.calibrate(model, pictures, overhead, options.threads());
  }

  private Network network(ModelFile model) {
    NDManager manager = Torch.manager("adapt", options.device(), options.gpuIndex());
    return new Network(model, manager, Compiler.EAGER, true);
  }

  private static List<HeadPoints> everyOther(List<HeadPoints> frames, int first) {
    return IntStream.iterate(first, i -> i < frames.size(), i -> i + 2)
        .mapToObj(frames::get)
        .toList();
  }

  /** At most so many, evenly spread. */
  private static List<HeadPoints> some(List<HeadPoints> frames, int most) {
    int size = Math.min(most, frames.size());
    return IntStream.range(0, size)
        .mapToObj(i -> frames.get((int) ((long) i * frames.size() / size)))
        .toList();
  }
}
