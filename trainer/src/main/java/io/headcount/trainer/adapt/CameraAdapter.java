package io.headcount.trainer.adapt;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.Look;
import io.headcount.ris.internal.Network;
import io.headcount.ris.internal.View;
import io.headcount.ris.internal.fcn.PeopleFcn;
import io.headcount.ris.internal.file.Architecture;
import io.headcount.ris.internal.file.ModelFile;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.seed.HeadMap;
import io.headcount.trainer.Progress;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.schedule.Adam;
import io.headcount.trainer.schedule.CosineSchedule;
import io.headcount.trainer.start.RandomWeights;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Adds a head finder to a model and trains it alone. The rest stays as it was, so the masks keep
 * their quality although the clicks say nothing of them.
 *
 * @param limit on a machine too slow for all the steps, the schedule is squeezed into this time
 */
public record CameraAdapter(
    int steps, Duration limit, long seed, ModelOptions options, PrintWriter log) {
  private static final String LAYERS = "camera.";
  private static final int CROP_WIDTH = 288;
  private static final int CROP_HEIGHT = 224;
  private static final int CROPS = 2;
  private static final double RATE = 3e-3;
  private static final int CALIBRATION_FRAMES = 60;

  /** Heads are rare: the map starts cold. */
  private static final float COLD = -5;

  public ModelFile adapt(ModelFile base, List<HeadPoints> clicks) {
    if (base.architecture().windows() == null) {
      throw new BadInputException(
          "Only a model with windowed attention can be adapted to a camera.");
    }
    if (clicks.stream().allMatch(frame -> frame.points().isEmpty())) {
      throw new BadInputException(
          "No head is marked in any image, so there is nothing to learn from.");
    }
    // A damaged image is better found now than minutes into the training.
    clicks.forEach(frame -> ImageDecoder.read(frame.image(), CROP_WIDTH));
    Torch.useThreads(options.threads());
    NDManager manager = Torch.manager("adapt", options.device(), options.gpuIndex());
    try (Network network =
        new Network(withHeadFinder(base), manager, Network.Compiler.EAGER, true)) {
      train(network, clicks);
      return new ModelFile(
          network.architecture().withCamera(calibrate(network, clicks)), network.ops().download());
    }
  }

  private ModelFile withHeadFinder(ModelFile base) {
    Architecture architecture =
        base.architecture().withName("adapted").withCamera(new Perspective().camera(0));
    Map<String, HostTensor> weights = RandomWeights.of(architecture, false, seed);
    requireNonNull(weights.get(LAYERS + "heads.bias")).values()[0] = COLD;
    // The mask neck already knows what people look like, and has the same shape.
    weights.replaceAll(
        (name, drawn) ->
            base.weights()
                .getOrDefault(
                    name, base.weights().getOrDefault(name.replace(LAYERS, "features."), drawn)));
    return new ModelFile(architecture, weights);
  }

  private void train(Network network, List<HeadPoints> clicks) {
    CosineSchedule schedule = new CosineSchedule(RATE, 0, steps);
    Adam adam = new Adam(network.ops().weights(), schedule.beta2(), Map.of());
    Progress progress = new Progress(log, "step", 0, steps);
    SplittableRandom random = new SplittableRandom(seed);
    int longSide = network.architecture().views().get(0);
    int step = 0;
    for (int taken = 0; step < steps; taken++) {
      List<ClickedView> crops =
          Stream.generate(
                  () ->
                      ClickedView.load(clicks.get(random.nextInt(clicks.size())), longSide)
                          .crop(CROP_WIDTH, CROP_HEIGHT, random))
              .limit(CROPS)
              .toList();
      double rate = schedule.rate(step);
      try (NDManager scope = network.newScope()) {
        float loss =
            adam.minimise(
                taken,
                weight -> weight.startsWith(LAYERS) ? rate : 0,
                () -> loss(network, scope, crops));
        step =
            (int)
                Math.min(
                    steps,
                    Math.max(step + 1, steps * progress.elapsed().toMillis() / limit.toMillis()));
        progress.reached(step, String.format(Locale.ROOT, "loss %.4f", loss));
      }
    }
  }

  private static NDArray loss(Network network, NDManager scope, List<ClickedView> crops) {
    PeopleFcn fcn = (PeopleFcn) network.blueprint().fcn();
    NDArray logits =
        fcn.headMap(
            network.ops(),
            View.batch(scope, crops.stream().map(ClickedView::view).toList(), fcn.alignment()));
    List<NDArray> heat =
        crops.stream()
            .map(ClickedView::heat)
            .map(values -> Tensors.of(scope, values, values.length))
            .toList();
    return Logits.crossEntropy(logits.flatten(), Tensors.concat(heat, 0)).mean();
  }

  /** Measures, on whole frames, how large people are and how much heat one of them gives. */
  private static Architecture.Camera calibrate(Network network, List<HeadPoints> clicks) {
    Perspective perspective = new Perspective();
    double heat = 0;
    long people = 0;
    int frames = Math.min(CALIBRATION_FRAMES, clicks.size());
    for (int i = 0; i < frames; i++) {
      ClickedView frame =
          ClickedView.load(
              clicks.get((int) ((long) i * clicks.size() / frames)),
              network.architecture().views().get(0));
      try (NDManager scope = network.newScope()) {
        List<Look> looks = network.look(scope, List.of(frame.view()));
        perspective.add(frame, network.boxSeeds(looks));
        heat +=
            HeadMap.of(looks.get(0).headMap(), frame.view().width(), frame.view().height())
                .totalHeat();
        people += frame.heads().size();
      }
    }
    if (!(heat > 0)) {
      throw new BadInputException(
          "The model learned to find no heads; mark more frames or give it more steps.");
    }
    return perspective.camera((float) (people / heat));
  }
}
