package io.headcount.ris.internal.model;

import static java.util.Objects.requireNonNull;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.decoder.Attention;
import io.headcount.ris.internal.decoder.Decoding;
import io.headcount.ris.internal.decoder.HostDecoder;
import io.headcount.ris.internal.decoder.SeedWindows;
import io.headcount.ris.internal.decoder.StepBatch;
import io.headcount.ris.internal.decoder.StepOutcome;
import io.headcount.ris.internal.decoder.WholeFrame;
import io.headcount.ris.internal.fcn.FcnOutput;
import io.headcount.ris.internal.fcn.ImageBatch;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.TorchOps;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.ris.internal.seed.SeedFinder;
import io.headcount.ris.internal.seed.SeedMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's parts with their weights on a device: what training and inference share. */
public final class Network implements AutoCloseable {
  /** A smaller view is there for large people; it sees small ones worse than the first does. */
  private static final float SHORTEST_IN_SMALLER_VIEWS = 64;

  /** Bounds the memory of the decoder, whatever the batch of frames. */
  private static final int MOST_WINDOWS = 256;

  private final Architecture architecture;
  private final Blueprint blueprint;
  private final NDManager manager;
  private final TorchOps ops;
  private final GraphRunner fcn;
  private final @Nullable HostDecoder hostDecoder;
  private final boolean batched;
  private final Compiler compiler;
  private @Nullable GraphRunner backbone;

  /**
   * Takes over {@code manager}.
   *
   * @param batched false for the plain reference: NCHW, and one window at a time
   */
  public Network(ModelFile file, NDManager manager, Compiler compiler, boolean batched) {
    this.manager = manager;
    this.batched = batched;
    this.compiler = compiler;
    architecture = file.architecture();
    blueprint = new Blueprint(architecture);
    ops = new TorchOps(manager, file.weights(), batched);
    fcn = compiler.compile(blueprint.fcn(), ops);
    hostDecoder =
        blueprint
            .encoder()
            .filter(unused -> !compiler.equals(Compiler.EAGER))
            .map(
                encoder ->
                    new HostDecoder(architecture, encoder, blueprint.decoder(), ops, compiler))
            .orElse(null);
  }

  public Architecture architecture() {
    return architecture;
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  public TorchOps ops() {
    return ops;
  }

  public Device device() {
    return manager.getDevice();
  }

  /** A manager for the tensors of one call. */
  public NDManager newScope() {
    return manager.newSubManager();
  }

  /** The model with its weights as they are now. */
  public ModelFile snapshot() {
    return new ModelFile(architecture, ops.download());
  }

  /** Runs the FCN on views of one size, as a batch. */
  public List<FcnOutput> forward(NDManager scope, List<View> views) {
    List<NDArray> outputs;
    try (NDManager activations = scope.newSubManager()) {
      outputs = fcn.run(images(activations, views));
      outputs.forEach(map -> map.attach(scope));
    }
    List<NDList> maps =
        outputs.stream()
            .map(map -> views.size() == 1 ? new NDList(map) : map.split(views.size(), 0))
            .toList();
    return IntStream.range(0, views.size())
        .mapToObj(
            i ->
                new FcnOutput(
                    blueprint.fcn(), views.get(i), maps.stream().map(map -> map.get(i)).toList()))
        .toList();
  }

  private List<NDArray> images(NDManager scope, List<View> views) {
    return List.of(ImageBatch.of(scope, views, blueprint.fcn(), compiler));
  }

  /** The backbone's maps alone, for a closer look at a crowd. */
  public List<NDArray> backboneMaps(NDManager scope, View view) {
    return backbone().run(images(scope, List.of(view)));
  }

  /** Most cameras never see a crowd, so this second copy of the weights waits for one. */
  private synchronized GraphRunner backbone() {
    if (backbone == null) {
      backbone = compiler.compile(blueprint.fcn().backbone().orElseThrow().graph(), ops);
    }
    return backbone;
  }

  /** The seeds from all views of one frame, best first, in the first view's pixels. */
  public List<Seed> boxSeeds(List<FcnOutput> fcnOutputs) {
    return boxSeeds(fcnOutputs, requireNonNull(architecture.windows()));
  }

  /** The same under other settings than the model's. */
  public static List<Seed> boxSeeds(List<FcnOutput> fcnOutputs, Architecture.Windows settings) {
    View frame = fcnOutputs.get(0).view();
    SeedFinder finder = new SeedFinder(settings, frame.width(), frame.height());
    for (int i = 0; i < fcnOutputs.size(); i++) {
      FcnOutput fcnOutput = fcnOutputs.get(i);
      finder.add(
          SeedMap.of(fcnOutput),
          fcnOutput.view().width(),
          fcnOutput.view().height(),
          i == 0 ? 0 : SHORTEST_IN_SMALLER_VIEWS);
    }
    return finder.seeds();
  }

  public Attention windows(List<SeedWindows.Frame> frames) {
    GraphRunner encoder = Compiler.EAGER.compile(blueprint.encoder().orElseThrow(), ops);
    return new SeedWindows(architecture, ops, encoder, frames, batched);
  }

  /** Each frame's steps, by the fastest way that this network has. */
  public List<List<StepOutcome>> steps(List<SeedWindows.Frame> frames) {
    if (hostDecoder != null) {
      return frames.stream().map(hostDecoder::decode).toList();
    }
    List<List<StepOutcome>> steps = new ArrayList<>();
    while (steps.size() < frames.size()) {
      List<SeedWindows.Frame> chunk = chunk(frames.subList(steps.size(), frames.size()));
      // What is made from the features joins their manager, and so is freed with each chunk.
      try (NDManager scope = newScope()) {
        chunk.forEach(frame -> frame.fcnOutputs().forEach(one -> one.features().tempAttach(scope)));
        steps.addAll(Decoding.outcomes(decode(windows(chunk)), chunk.size()));
      }
    }
    return steps;
  }

  /** The first frames, as many as have {@link #MOST_WINDOWS} between them, and at least one. */
  private static List<SeedWindows.Frame> chunk(List<SeedWindows.Frame> frames) {
    int end = 1;
    for (int windows = frames.get(0).seeds().size(); end < frames.size(); end++) {
      windows += frames.get(end).seeds().size();
      if (windows > MOST_WINDOWS) {
        break;
      }
    }
    return frames.subList(0, end);
  }

  public WholeFrame wholeFrame(FcnOutput fcnOutput, int maxSteps, double stopBelow) {
    return new WholeFrame(
        fcnOutput.features(),
        blueprint.fcn().stride(),
        maxSteps,
        stopBelow,
        architecture.recurrence().stateless());
  }

  public List<StepBatch> decode(Attention attention) {
    return blueprint.decoder().run(ops, attention);
  }

  @Override
  public synchronized void close() {
    fcn.close();
    if (backbone != null) {
      backbone.close();
    }
    if (hostDecoder != null) {
      hostDecoder.close();
    }
    manager.close();
  }
}
