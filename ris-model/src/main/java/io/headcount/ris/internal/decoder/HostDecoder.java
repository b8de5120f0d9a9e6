package io.headcount.ris.internal.decoder;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.TorchOps;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.Stream;

/**
 * {@link RecurrentDecoder} with {@link SeedWindows}, for inference on a CPU. Each step is one run
 * of a compiled graph on memory that all steps share, so it costs little more than its arithmetic.
 */
public final class HostDecoder implements AutoCloseable {
  private final Architecture.Windows settings;
  private final WindowStep step;
  private final GraphRunner runner;
  private final HostHeads heads;

  public HostDecoder(
      Architecture architecture,
      WindowEncoder encoder,
      RecurrentDecoder decoder,
      TorchOps ops,
      Compiler compiler) {
    settings = requireNonNull(architecture.windows());
    step = new WindowStep(encoder, decoder.stack(), architecture.recurrence().channels());
    runner = compiler.compile(step, ops);
    heads = new HostHeads(decoder, architecture.recurrence().inhibitionGain(), ops);
  }

  /** Takes a step for each of a frame's seeds, in their order. */
  public List<StepOutcome> decode(SeedWindows.Frame frame) {
    if (frame.seeds().isEmpty()) {
      return List.of();
    }
    try (Sequence sequence = new Sequence(frame)) {
      return SeedWindows.glimpses(0, frame.seeds()).stream().map(sequence::take).toList();
    }
  }

  @Override
  public void close() {
    runner.close();
  }

  /** One frame's memory, and the graph's inputs. */
  private final class Sequence implements AutoCloseable {
    private final int rows = settings.rows();
    private final int columns = settings.columns();
    private final float[] hidden = new float[rows * columns * step.channels()];
    private final WindowReader reader;
    private final HostMemory state;
    private final HostMemory canvas;
    private final List<FloatBuffer> inputs;
    private final GraphRunner.Loop loop;

    Sequence(SeedWindows.Frame frame) {
      reader = new WindowReader(List.of(frame.fcnOutputs()), rows, columns);
      state =
          new HostMemory(
              new MemoryGrid(frame.view(), SeedWindows.STATE_STRIDE), step.stateChannels());
      canvas = new HostMemory(new MemoryGrid(frame.view(), SeedWindows.CANVAS_STRIDE), 1);
      NDManager scope = frame.fcnOutputs().get(0).features().getManager();
      List<NDArray> maps =
          Stream.of(
                  new Shape(1, rows, columns, step.inputs().get(0).channels()),
                  new Shape(1, rows, columns, 1),
                  new Shape(1, rows / 2, columns / 2, step.stateChannels()))
              .map(shape -> scope.create(shape).transpose(0, 3, 1, 2))
              .toList();
      inputs = maps.stream().map(Tensors::memory).toList();
      loop = runner.loop(maps);
    }

    StepOutcome take(Glimpse glimpse) {
      Rect window = glimpse.window();
      reader.read(glimpse, inputs.get(0).clear());
      canvas.read(window, rows, columns, inputs.get(1).clear());
      state.read(window, rows / 2, columns / 2, inputs.get(2).clear());
      List<FloatBuffer> outputs = loop.run();

      outputs.get(0).get(0, hidden);
      float[] logits = heads.maskLogits(hidden);
      float[] mask = new float[logits.length];
      float area = 0;
      float taken = 0;
      for (int cell = 0; cell < mask.length; cell++) {
        mask[cell] = Logits.sigmoid(logits[cell]);
        area += mask[cell];
        taken += mask[cell] * inputs.get(1).get(cell);
      }
      float seedLogit = Logits.of(requireNonNull(glimpse.seed()).score());
      float scoreLogit = heads.scoreLogit(hidden, seedLogit, taken / (area + 1), outputs.get(1));
      if (settings.memory()) {
        float score = Logits.sigmoid(scoreLogit);
        state.add(window, rows, columns, outputs.subList(2, outputs.size()), score);
        canvas.raise(window, rows, columns, FloatBuffer.wrap(mask), score);
      }
      return new StepOutcome(glimpse, rows, columns, logits, scoreLogit);
    }

    @Override
    public void close() {
      loop.close();
    }
  }
}
