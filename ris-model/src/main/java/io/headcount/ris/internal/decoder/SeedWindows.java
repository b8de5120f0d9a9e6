package io.headcount.ris.internal.decoder;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.pooling.Pool;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.fcn.FcnOutput;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Parcel;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.TorchOps;
import io.headcount.ris.internal.seed.Seed;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Attention by windows: each step looks around one seed. The ConvLSTM's state lives in a frame-wide
 * map, the paper's spatial memory; beside it a canvas holds the masks so far.
 */
public final class SeedWindows implements Attention {
  /** The ConvLSTM's input: the encoded window and the canvas. */
  public static final int CHANNELS = WindowEncoder.CHANNELS + 1;

  /** The seed's logit, the share of the mask that is already taken, and the encoder's summary. */
  public static final int EVIDENCE = 2 + WindowEncoder.SUMMARY_CHANNELS;

  static final int STATE_STRIDE = 8;
  static final int CANVAS_STRIDE = 4;

  /** Windows encoded in one call on a CPU, few enough to stay in its cache. */
  private static final int CPU_BATCH = 16;

  /** Enough to fill a GPU. Their taps take 50 MB. */
  private static final int GPU_BATCH = 64;

  private final Architecture.Windows settings;

  private final TorchOps ops;
  private final FrameMemory state;
  private final FrameMemory canvas;
  private final Deque<Encoded> pending = new ArrayDeque<>();
  private @Nullable Seen seen;

  /**
   * One frame: the FCN's output for each of its views, and its seeds in the order of the sequence.
   */
  public record Frame(List<FcnOutput> fcnOutputs, List<Seed> seeds) {
    public View view() {
      return fcnOutputs.get(0).view();
    }
  }

  private record Encoded(List<Glimpse> glimpses, NDArray features, NDArray summary) {}

  /** What the batch under way was shown. */
  private record Seen(
      Encoded windows,
      @Nullable NDArray state,
      NDArray canvas,
      NDArray seedLogits,
      @Nullable Writes writes) {}

  /** Where its outcome goes, if a later step can see it. */
  private record Writes(Consumer<NDArray> state, Consumer<NDArray> canvas) {}

  /** With {@code batched} false, every step is taken alone. */
  public SeedWindows(
      Architecture architecture,
      TorchOps ops,
      GraphRunner encoder,
      List<Frame> frames,
      boolean batched) {
    this.ops = ops;
    settings = requireNonNull(architecture.windows());
    int stateChannels = architecture.recurrence().channels();
    NDManager scope = frames.get(0).fcnOutputs().get(0).features().getManager();
    List<View> views = frames.stream().map(Frame::view).toList();
    state = new FrameMemory(scope, views, STATE_STRIDE, 2 * RecurrentDecoder.DEPTH * stateChannels);
    canvas = new FrameMemory(scope, views, CANVAS_STRIDE, 1);

    List<List<Glimpse>> sequences =
        IntStream.range(0, frames.size())
            .mapToObj(frame -> glimpses(frame, frames.get(frame).seeds()))
            .toList();
    List<List<Glimpse>> stepBatches =
        batched
            ? StepBatches.together(
                sequences,
                glimpse ->
                    new MemoryGrid(views.get(glimpse.frame()), STATE_STRIDE)
                        .cells(glimpse.window()))
            : StepBatches.oneByOne(sequences);
    if (!stepBatches.isEmpty()) {
      int batch = scope.getDevice().isGpu() ? GPU_BATCH : CPU_BATCH;
      encode(
          stepBatches,
          new WindowReader(
              frames.stream().map(Frame::fcnOutputs).toList(), settings.rows(), settings.columns()),
          encoder,
          batched ? batch : 1);
    }
  }

  @Override
  public Optional<Input> next() {
    Encoded windows = pending.poll();
    if (windows == null) {
      return Optional.empty();
    }
    // All that the wave needs from the host depends on its windows alone, so it goes in one copy.
    Parcel parcel = new Parcel(windows.features().getManager());
    List<Glimpse> glimpses = windows.glimpses();
    int rows = settings.rows();
    int columns = settings.columns();
    // The state is coarser than a window's grid, so every second sample holds all of it.
    Supplier<NDArray> stateRead =
        state.isBlank() ? null : state.reading(parcel, glimpses, rows / 2, columns / 2);
    Supplier<NDArray> canvasRead = canvas.reading(parcel, glimpses, rows, columns);
    Supplier<NDArray> seedLogits = parcel.add(seedLogits(glimpses), glimpses.size(), 1);
    Writes writes =
        !settings.memory() || pending.isEmpty()
            ? null
            : new Writes(
                state.writing(parcel, glimpses, rows, columns, NDArray::add),
                canvas.writing(parcel, glimpses, rows, columns, NDArray::maximum));
    NDArray carried = stateRead == null ? null : ops.resize(stateRead.get(), 2);
    NDArray taken = canvasRead.get();
    seen = new Seen(windows, carried, taken, seedLogits.get(), writes);
    return Optional.of(
        new Input(
            windows.glimpses(),
            ops.concat(windows.features(), taken),
            carried == null ? List.of() : byLayer(carried)));
  }

  private static float[] seedLogits(List<Glimpse> glimpses) {
    float[] logits = new float[glimpses.size()];
    for (int i = 0; i < logits.length; i++) {
      logits[i] = Logits.of(requireNonNull(glimpses.get(i).seed()).score());
    }
    return logits;
  }

  private static List<ConvLstm.State> byLayer(NDArray carried) {
    NDList parts = carried.split(2L * RecurrentDecoder.DEPTH, 1);
    return IntStream.range(0, RecurrentDecoder.DEPTH)
        .mapToObj(layer -> new ConvLstm.State(parts.get(2 * layer), parts.get(2 * layer + 1)))
        .toList();
  }

  @Override
  public List<NDArray> evidence(NDArray masks) {
    Seen shown = requireNonNull(seen);
    int[] overCells = {1};
    NDArray mask = masks.stopGradient();
    NDArray taken =
        mask.mul(shown.canvas().reshape(mask.getShape()))
            .sum(overCells, true)
            .div(mask.sum(overCells, true).add(mask.getManager().ones(new Shape())));
    return List.of(shown.seedLogits(), taken, shown.windows().summary());
  }

  @Override
  public void remember(StepBatch stepBatch) {
    Writes writes = requireNonNull(seen).writes();
    if (writes == null) {
      return;
    }
    // A rejected window leaves little trace: everything is written in proportion to its score.
    NDArray scores =
        Activation.sigmoid(stepBatch.scoreLogits().stopGradient()).reshape(-1, 1, 1, 1);
    NDArray after =
        Tensors.concat(
            stepBatch.state().stream()
                .flatMap(layer -> Stream.of(layer.hidden(), layer.memory()))
                .toList(),
            1);
    NDArray before = requireNonNull(seen).state();
    NDArray change = before == null ? after : after.sub(before);
    writes.state().accept(change.mul(scores));
    NDArray masks =
        stepBatch.masks().stopGradient().reshape(-1, 1, settings.rows(), settings.columns());
    writes.canvas().accept(masks.mul(scores));
  }

  private void encode(
      List<List<Glimpse>> stepBatches, WindowReader reader, GraphRunner encoder, int batch) {
    List<Glimpse> all = stepBatches.stream().flatMap(List::stream).toList();
    List<NDArray> features = new ArrayList<>();
    List<NDArray> summaries = new ArrayList<>();
    for (int done = 0; done < all.size(); ) {
      int count = Math.min(batch, all.size() - done);
      List<NDArray> encoded = encoder.run(List.of(reader.read(all.subList(done, done + count))));
      features.add(encoded.get(0));
      summaries.add(Pool.globalAvgPool2d(encoded.get(1)).reshape(count, -1));
      done += count;
    }
    long[] ends =
        stepBatches.stream().limit(stepBatches.size() - 1).mapToLong(List::size).toArray();
    Arrays.parallelPrefix(ends, Long::sum);
    NDList featuresByBatch = Tensors.concat(features, 0).split(ends, 0);
    NDList summariesByBatch = Tensors.concat(summaries, 0).split(ends, 0);
    for (int stepBatch = 0; stepBatch < stepBatches.size(); stepBatch++) {
      pending.add(
          new Encoded(
              stepBatches.get(stepBatch),
              featuresByBatch.get(stepBatch),
              summariesByBatch.get(stepBatch)));
    }
  }

  static List<Glimpse> glimpses(int frame, List<Seed> seeds) {
    return IntStream.range(0, seeds.size())
        .mapToObj(order -> new Glimpse(frame, order, seeds.get(order).window(), seeds.get(order)))
        .toList();
  }
}
