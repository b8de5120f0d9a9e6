package io.headcount.ris.internal;

import java.util.Arrays;

/** Resizes with a tent filter that widens when shrinking, so that fine detail does not alias. */
public final class Resizer {
  private static final int BITS = 10;

  private Resizer() {}

  public static View resize(View source, int width, int height) {
    if (source.width() == width && source.height() == height) {
      return source;
    }
    Filter down = Filter.between(source.height(), height);
    Filter across = Filter.between(source.width(), width);
    byte[] out = new byte[width * height * 3];
    int[] row = new int[source.width() * 3];
    for (int y = 0; y < height; y++) {
      Arrays.fill(row, 0);
      for (int tap = 0; tap < down.weights[y].length; tap++) {
        accumulate(source.bgr(), (down.first[y] + tap) * row.length, down.weights[y][tap], row);
      }
      narrow(row, across, out, y * width * 3);
    }
    return new View(out, width, height);
  }

  private static void accumulate(byte[] source, int offset, int weight, int[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] += (source[offset + i] & 0xff) * weight;
    }
  }

  private static void narrow(int[] row, Filter filter, byte[] out, int offset) {
    int half = 1 << (2 * BITS - 1);
    for (int x = 0; x < filter.first.length; x++) {
      int blue = half;
      int green = half;
      int red = half;
      int at = filter.first[x] * 3;
      for (int weight : filter.weights[x]) {
        blue += row[at++] * weight;
        green += row[at++] * weight;
        red += row[at++] * weight;
      }
      out[offset + x * 3] = (byte) (blue >> (2 * BITS));
      out[offset + x * 3 + 1] = (byte) (green >> (2 * BITS));
      out[offset + x * 3 + 2] = (byte) (red >> (2 * BITS));
    }
  }

  /** For each output position, the first input that it reads and fixed-point weights from there. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Filter(int[] first, int[][] weights) {
    static Filter between(int inputs, int outputs) {
      double step = (double) inputs / outputs;
      double radius = Math.max(1, step);
      Filter filter = new Filter(new int[outputs], new int[outputs][]);
      for (int i = 0; i < outputs; i++) {
        double centre = (i + 0.5) * step - 0.5;
        int first = Math.max(0, (int) Math.floor(centre - radius) + 1);
        int last = Math.min(inputs - 1, (int) Math.ceil(centre + radius) - 1);
        double[] running = new double[last - first + 2];
        for (int tap = 1; tap < running.length; tap++) {
          running[tap] = running[tap - 1] + radius - Math.abs(first + tap - 1 - centre);
        }
        // Rounding the running sum makes the weights add up to exactly one.
        double unit = (1 << BITS) / running[running.length - 1];
        filter.first[i] = first;
        filter.weights[i] = new int[running.length - 1];
        for (int tap = 1; tap < running.length; tap++) {
          filter.weights[i][tap - 1] =
              (int) (Math.round(running[tap] * unit) - Math.round(running[tap - 1] * unit));
        }
      }
      return filter;
    }
  }
}
