package io.headcount.ris.internal.decoder;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import io.headcount.imaging.Box;
import io.headcount.ris.internal.fcn.FcnOutput;
import io.headcount.ris.internal.fcn.Normalisation;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.Parcel;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.seed.Seed;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Samples what lies in windows: the FCN's features, the colours, and where each cell is. */
final class WindowReader {
  /** Blue, green, red, x, y, the box's log height and aspect, and the seed's score. */
  static final int EXTRA_CHANNELS = 8;

  /** A box longer than this is read from a smaller view, where the FCN can see all of it. */
  private static final float LONGEST_BOX = 320;

  private static final float TYPICAL_HEIGHT = 100;

  private final int rows;
  private final int columns;
  private final List<List<Source>> frames = new ArrayList<>();
  private final List<NDArray> tables = new ArrayList<>();
  private final Map<Integer, FloatBuffer> memories = new HashMap<>();
  private @Nullable NDArray table;

  /** One view of a frame, and where its features start in the table of all views. */
  private record Source(FcnOutput fcnOutput, int firstRow) {}

  /** A window in the pixels of the view that it is read from. */
  private record Placed(Source source, Rect window, float score) {}

  WindowReader(List<List<FcnOutput>> fcnOutputs, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    int firstRow = 0;
    for (List<FcnOutput> frame : fcnOutputs) {
      List<Source> sources = new ArrayList<>();
      for (FcnOutput fcnOutput : frame) {
        NDArray cells = Tensors.cells(fcnOutput.features());
        sources.add(new Source(fcnOutput, firstRow));
        tables.add(cells);
        firstRow += (int) cells.size(0);
      }
      frames.add(sources);
    }
  }

  /** [windows, feature channels + {@value #EXTRA_CHANNELS}, rows, columns] */
  NDArray read(List<Glimpse> glimpses) {
    if (table == null) {
      table = Tensors.concat(tables, 0);
    }
    int samples = glimpses.size() * rows * columns;
    BilinearSampler sampler = new BilinearSampler(samples);
    FloatBuffer extras = FloatBuffer.allocate(samples * EXTRA_CHANNELS);
    for (Glimpse glimpse : glimpses) {
      Placed placed = place(glimpse);
      addSamples(sampler, placed, placed.source().firstRow());
      addExtras(extras, placed);
    }
    Parcel parcel = new Parcel(table.getManager());
    Supplier<NDArray> extra = parcel.add(extras.array(), samples, EXTRA_CHANNELS);
    return Tensors.map(sampler.sampling(parcel).apply(table).concat(extra.get(), 1), rows, columns);
  }

  /** The same for one window on the CPU, with the channels last and no tensor in between. */
  void read(Glimpse glimpse, FloatBuffer out) {
    Placed placed = place(glimpse);
    int samples = rows * columns;
    int channels = out.capacity() / samples - EXTRA_CHANNELS;
    BilinearSampler sampler = new BilinearSampler(samples);
    addSamples(sampler, placed, 0);
    FloatBuffer features = FloatBuffer.allocate(samples * channels);
    sampler.blend(
        memories.computeIfAbsent(
            placed.source().firstRow(),
            row -> Tensors.memory(placed.source().fcnOutput().features())),
        channels,
        features);
    FloatBuffer extras = FloatBuffer.allocate(samples * EXTRA_CHANNELS);
    addExtras(extras, placed);
    for (int sample = 0; sample < samples; sample++) {
      out.put(features.array(), sample * channels, channels)
          .put(extras.array(), sample * EXTRA_CHANNELS, EXTRA_CHANNELS);
    }
  }

  private Placed place(Glimpse glimpse) {
    List<Source> sources = frames.get(glimpse.frame());
    Seed seed = requireNonNull(glimpse.seed());
    Source source =
        sources.stream()
            .filter(each -> inView(seed.box(), sources, each).longSide() <= LONGEST_BOX)
            .findFirst()
            .orElse(sources.get(sources.size() - 1));
    return new Placed(source, inView(glimpse.window(), sources, source), seed.score());
  }

  private void addSamples(BilinearSampler sampler, Placed placed, int firstRow) {
    FcnOutput fcnOutput = placed.source().fcnOutput();
    int mapColumns = (int) fcnOutput.features().size(3);
    MemoryGrid grid = new MemoryGrid(fcnOutput.view(), fcnOutput.fcn().stride());
    float perPixel = 1f / fcnOutput.fcn().stride();
    sampler.addGrid(
        placed.window().scaled(perPixel, perPixel),
        rows,
        columns,
        new Box(0, 0, grid.columns(), grid.rows()),
        (x, y) -> firstRow + y * mapColumns + x);
  }

  private void addExtras(FloatBuffer out, Placed placed) {
    View view = placed.source().fcnOutput().view();
    Normalisation normalisation = placed.source().fcnOutput().fcn().normalisation();
    Rect window = placed.window();
    float logHeight = (float) Math.log(window.height() / TYPICAL_HEIGHT);
    float logAspect = (float) Math.log(2 * window.width() / window.height());
    for (int row = 0; row < rows; row++) {
      float down = (row + 0.5f) / rows;
      float y = window.top() + down * window.height();
      for (int column = 0; column < columns; column++) {
        float across = (column + 0.5f) / columns;
        float x = window.left() + across * window.width();
        boolean inside = x >= 0 && y >= 0 && x < view.width() && y < view.height();
        for (int channel = 0; channel < 3; channel++) {
          out.put(
              inside
                  ? normalisation.of(
                      view.bgr()[(((int) y) * view.width() + (int) x) * 3 + channel], channel)
                  : 0);
        }
        out.put(4 * across - 2)
            .put(4 * down - 2)
            .put(logHeight)
            .put(logAspect)
            .put(4 * placed.score() - 2);
      }
    }
  }

  private static Rect inView(Rect rect, List<Source> sources, Source source) {
    View frame = sources.get(0).fcnOutput().view();
    View view = source.fcnOutput().view();
    return rect.scaled(
        (float) view.width() / frame.width(), (float) view.height() / frame.height());
  }
}
