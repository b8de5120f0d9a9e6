package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import io.headcount.imaging.Box;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Parcel;
import io.headcount.ris.internal.nn.Tensors;
import java.nio.FloatBuffer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Bilinear samples from maps kept as rows of a table. DJL has no grid sampling; looking up four
 * rows a sample is differentiable, batches across windows and frames, and costs the same at any
 * frame size.
 */
final class BilinearSampler {
  private final int samples;
  private final int[] rows;
  private final float[] weights;
  private int added;

  BilinearSampler(int samples) {
    this.samples = samples;
    rows = new int[4 * samples];
    weights = new float[4 * samples];
  }

  /** Says which row of the table holds a map's cell. */
  @FunctionalInterface
  interface Layout {
    int row(int x, int y);
  }

  /**
   * Adds a grid of samples over {@code area}, row by row. Samples outside {@code cells} are zero.
   *
   * @param area in units of the map's cells
   */
  void addGrid(Rect area, int gridRows, int gridColumns, Box cells, Layout layout) {
    Axis across = new Axis(area.left(), area.width(), gridColumns, cells.x(), cells.width());
    Axis down = new Axis(area.top(), area.height(), gridRows, cells.y(), cells.height());
    for (int y = 0; y < gridRows; y++) {
      for (int x = 0; x < gridColumns; x++) {
        for (int corner = 0; corner < 4; corner++) {
          int tapX = 2 * x + (corner & 1);
          int tapY = 2 * y + (corner >> 1);
          rows[corner * samples + added] = layout.row(across.cells[tapX], down.cells[tapY]);
          weights[corner * samples + added] = across.weights[tapX] * down.weights[tapY];
        }
        added++;
      }
    }
  }

  /** Posts the taps, and returns what takes a table of [rows, channels] to [samples, channels]. */
  UnaryOperator<NDArray> sampling(Parcel parcel) {
    Supplier<NDArray> tapRows = parcel.add(rows, 4, samples);
    Supplier<NDArray> tapWeights = parcel.add(weights, 4, samples, 1);
    return table -> {
      try (NDArray corners = Tensors.rows(table, tapRows.get());
          NDArray weighted = corners.mul(tapWeights.get())) {
        return weighted.sum(new int[] {0});
      }
    };
  }

  /** From a table in memory to the samples' channels, one sample after the other. */
  void blend(FloatBuffer cells, int channels, FloatBuffer out) {
    if (channels == 1) {
      for (int sample = 0; sample < samples; sample++) {
        float sum = 0;
        for (int tap = sample; tap < rows.length; tap += samples) {
          sum += weights[tap] * cells.get(rows[tap]);
        }
        out.put(sum);
      }
      return;
    }
    float[][] corners = new float[4][channels];
    float[] sum = new float[channels];
    for (int sample = 0; sample < samples; sample++) {
      for (int corner = 0, tap = sample; corner < 4; corner++, tap += samples) {
        // Neighbouring samples of a small window lie between the same cells.
        if (sample == 0 || rows[tap] != rows[tap - 1]) {
          cells.get(rows[tap] * channels, corners[corner]);
        }
      }
      mix(corners, sample, sum);
      out.put(sum);
    }
  }

  private void mix(float[][] corners, int sample, float[] sum) {
    float[] a = corners[0];
    float[] b = corners[1];
    float[] c = corners[2];
    float[] d = corners[3];
    float ofA = weights[sample];
    float ofB = weights[samples + sample];
    float ofC = weights[2 * samples + sample];
    float ofD = weights[3 * samples + sample];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
    }
  }

  /** The two cells and weights of each sample along one axis. */
  private static final class Axis {
    final int[] cells;
    final float[] weights;

    Axis(float start, float length, int samples, int first, int count) {
      cells = new int[2 * samples];
      weights = new float[2 * samples];
      int last = first + count - 1;
      for (int i = 0; i < samples; i++) {
        float position = start + (i + 0.5f) * length / samples;
        float between = Math.max(first, Math.min(last, position - 0.5f));
        cells[2 * i] = (int) between;
        cells[2 * i + 1] = Math.min(last, cells[2 * i] + 1);
        if (position >= first && position <= last + 1) {
          weights[2 * i + 1] = between - cells[2 * i];
          weights[2 * i] = 1 - weights[2 * i + 1];
        }
      }
    }
  }
}
