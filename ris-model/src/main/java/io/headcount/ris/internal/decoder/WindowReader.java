package io.headcount.ris.internal.decoder;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import io.headcount.imaging.Box;
import io.headcount.ris.internal.Look;
import io.headcount.ris.internal.View;
import io.headcount.ris.internal.fcn.PeopleFcn;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.seed.Rect;
import io.headcount.ris.internal.seed.Seed;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private record Source(Look look, int firstRow) {}

  /** A window in the pixels of the view that it is read from. */
  private record Placed(Source source, Rect window, float score) {}

  WindowReader(List<List<Look>> looks, int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    int firstRow = 0;
    for (List<Look> frame : looks) {
      List<Source> sources = new ArrayList<>();
      for (Look look : frame) {
        NDArray cells = Tensors.cells(look.features());
        sources.add(new Source(look, firstRow));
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
    Taps taps = new Taps(samples);
    FloatBuffer extras = FloatBuffer.allocate(samples * EXTRA_CHANNELS);
    for (Glimpse glimpse : glimpses) {
      Placed placed = place(glimpse);
      addTaps(taps, placed, placed.source().firstRow());
      addExtras(extras, placed.source().look().view(), placed.window(), placed.score());
    }
    NDArray extra = Tensors.of(table.getManager(), extras.array(), samples, EXTRA_CHANNELS);
    return Tensors.map(taps.sample(table).concat(extra, 1), rows, columns);
  }

  /** The same for one window on the CPU, with the channels last and no tensor in between. */
  void read(Glimpse glimpse, FloatBuffer out) {
    Placed placed = place(glimpse);
    int samples = rows * columns;
    int channels = out.capacity() / samples - EXTRA_CHANNELS;
    Taps taps = new Taps(samples);
    addTaps(taps, placed, 0);
    FloatBuffer features = FloatBuffer.allocate(samples * channels);
    taps.blend(
        memories.computeIfAbsent(
            placed.source().firstRow(), row -> Tensors.memory(placed.source().look().features())),
        channels,
        features);
    FloatBuffer extras = FloatBuffer.allocate(samples * EXTRA_CHANNELS);
    addExtras(extras, placed.source().look().view(), placed.window(), placed.score());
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

  private void addTaps(Taps taps, Placed placed, int firstRow) {
    Look look = placed.source().look();
    int mapColumns = (int) look.features().size(3);
    MemoryGrid grid = new MemoryGrid(look.view(), PeopleFcn.STRIDE);
    float perPixel = 1f / PeopleFcn.STRIDE;
    taps.addGrid(
        placed.window().scaled(perPixel, perPixel),
        rows,
        columns,
        new Box(0, 0, grid.columns(), grid.rows()),
        (x, y) -> firstRow + y * mapColumns + x);
  }

  private void addExtras(FloatBuffer out, View view, Rect window, float score) {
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
          out.put(inside ? view.normalised(((int) y) * view.width() + (int) x, channel) : 0);
        }
        out.put(4 * across - 2).put(4 * down - 2).put(logHeight).put(logAspect).put(4 * score - 2);
      }
    }
  }

  private static Rect inView(Rect rect, List<Source> sources, Source source) {
    View frame = sources.get(0).look().view();
    View view = source.look().view();
    return rect.scaled(
        (float) view.width() / frame.width(), (float) view.height() / frame.height());
  }
}
