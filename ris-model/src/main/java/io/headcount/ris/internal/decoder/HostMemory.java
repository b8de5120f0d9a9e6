package io.headcount.ris.internal.decoder;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.image.Rect;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * {@link FrameMemory} for one frame in a plain array, which is changed in place: no gradient flows.
 */
final class HostMemory {
  private final MemoryGrid grid;
  private final int channels;
  private final float[] values;

  HostMemory(MemoryGrid grid, int channels) {
    this.grid = grid;
    this.channels = channels;
    values = new float[grid.rows() * grid.columns() * channels];
  }

  /** What a window sees, as [rows, columns, channels]. */
  void read(Rect window, int rows, int columns, FloatBuffer out) {
    BilinearSampler sampler = new BilinearSampler(rows * columns);
    int width = grid.columns();
    grid.addReads(sampler, window, rows, columns, (x, y) -> y * width + x);
    sampler.blend(FloatBuffer.wrap(values), channels, out);
  }

  /** Adds a window's maps, each [rows, columns, an equal share of the channels], times a weight. */
  void add(Rect window, int rows, int columns, List<FloatBuffer> maps, float weight) {
    write(window, rows, columns, maps, (old, written) -> old + weight * written);
  }

  /** Raises each cell to a window's map times a weight. */
  void raise(Rect window, int rows, int columns, FloatBuffer map, float weight) {
    write(window, rows, columns, List.of(map), (old, written) -> Math.max(old, weight * written));
  }

  private void write(
      Rect window, int rows, int columns, List<FloatBuffer> maps, DoubleBinaryOperator combine) {
    Box cells = grid.cells(window);
    BilinearSampler sampler = new BilinearSampler(cells.area());
    grid.addWrites(sampler, window, rows, columns, 0);
    int share = channels / maps.size();
    int width = grid.columns();
    float[] written = new float[cells.area() * share];
    for (int map = 0; map < maps.size(); map++) {
      sampler.blend(maps.get(map), share, FloatBuffer.wrap(written));
      for (int cell = 0; cell < cells.area(); cell++) {
        int at =
            ((cells.y() + cell / cells.width()) * width + cells.x() + cell % cells.width())
                    * channels
                + map * share;
        for (int i = 0; i < share; i++) {
          values[at + i] = (float) combine.applyAsDouble(values[at + i], written[cell * share + i]);
        }
      }
    }
  }
}
