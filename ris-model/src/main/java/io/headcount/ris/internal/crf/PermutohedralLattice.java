package io.headcount.ris.internal.crf;

import java.util.Arrays;

/**
 * Gaussian filtering in five dimensions in time linear in the number of points (Adams, Baek and
 * Davis 2010). Each point is spread over the six corners of its lattice simplex, the lattice is
 * blurred along its six axes, and the result is read back at the point. Not thread-safe.
 */
final class PermutohedralLattice {
  static final int DIMENSIONS = 5;

  private static final int AXES = DIMENSIONS + 1;

  // A vertex is known by a linear hash of its coordinates, so a step along an axis is one addition.
  // Two of a million vertices share all 64 bits about once in 30 million lattices.
  private static final long[] HASH = {
    0x9e3779b97f4a7c15L, 0xbf58476d1ce4e5b9L, 0x94d049bb133111ebL,
    0xd6e8feb86659fd93L, 0xa0761d6478bd642fL, 0xe7037ed1a0b428dbL
  };
  private static final long[] STEP = new long[AXES];
  private static final float[] SCALE = new float[DIMENSIONS];

  static {
    Arrays.setAll(STEP, axis -> Arrays.stream(HASH).sum() - AXES * HASH[axis]);
    for (int i = 0; i < DIMENSIONS; i++) {
      // Makes splatting, blurring and slicing together a Gaussian of unit variance.
      SCALE[i] = (float) (AXES * Math.sqrt(2.0 / 3 / ((i + 1) * (i + 2))));
    }
  }

  private final VertexTable vertices;
  private final int[] corners;
  private final float[] weights;
  private final int[][] next = new int[AXES][];
  private final int[][] previous = new int[AXES][];

  /** Takes {@link #DIMENSIONS} coordinates a point, each in units of its standard deviation. */
  PermutohedralLattice(float[] positions) {
    int points = positions.length / DIMENSIONS;
    vertices = new VertexTable();
    corners = new int[points * AXES];
    weights = new float[points * AXES];
    Simplex simplex = new Simplex();
    for (int point = 0; point < points; point++) {
      simplex.enclose(positions, point * DIMENSIONS);
      long key = simplex.firstCorner;
      for (int corner = 0; corner < AXES; corner++) {
        corners[point * AXES + corner] = vertices.add(key);
        weights[point * AXES + corner] = simplex.barycentric[corner];
        key += STEP[simplex.axisOfRank[DIMENSIONS - corner]];
      }
    }
    for (int axis = 0; axis < AXES; axis++) {
      link(axis);
    }
  }

  /** Replaces each point's value by the Gaussian-weighted sum of all, up to a constant factor. */
  void filter(float[] values) {
    float[] lattice = new float[vertices.end()];
    for (int point = 0; point < values.length; point++) {
      float value = values[point];
      for (int at = point * AXES; value != 0 && at < (point + 1) * AXES; at++) {
        lattice[corners[at]] += weights[at] * value;
      }
    }
    float[] blurred = blur(lattice);
    for (int point = 0; point < values.length; point++) {
      float sum = 0;
      for (int corner = 0; corner < AXES; corner++) {
        sum += weights[point * AXES + corner] * blurred[corners[point * AXES + corner]];
      }
      values[point] = sum;
    }
  }

  private float[] blur(float[] lattice) {
    float[] from = lattice;
    float[] to = new float[lattice.length];
    for (int axis = 0; axis < AXES; axis++) {
      int[] ahead = next[axis];
      int[] behind = previous[axis];
      for (int vertex = VertexTable.FIRST; vertex < to.length; vertex++) {
        to[vertex] = from[vertex] + 0.5f * (from[ahead[vertex]] + from[behind[vertex]]);
      }
      float[] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }

  private void link(int axis) {
    next[axis] = new int[vertices.end()];
    previous[axis] = new int[vertices.end()];
    for (int vertex = VertexTable.FIRST; vertex < vertices.end(); vertex++) {
      int ahead = vertices.find(vertices.key(vertex) + STEP[axis]);
      next[axis][vertex] = ahead;
      previous[axis][ahead] = vertex;
    }
  }

  /** The lattice cell around one point; reused from point to point. */
  private static final class Simplex {
    private final float[] offset = new float[AXES];
    private final int[] nearest = new int[AXES];
    private final int[] axisOfRank = new int[AXES];
    private final float[] barycentric = new float[AXES + 1];
    private long firstCorner;

    void enclose(float[] positions, int start) {
      int excess = roundOnPlane(positions, start);
      Arrays.fill(barycentric, 0);
      firstCorner = 0;
      for (int axis = 0; axis < AXES; axis++) {
        // Rounding may have left the plane; the axes that were rounded furthest give way.
        int unwrapped = rank(axis) + excess;
        int wrap = unwrapped < 0 ? 1 : unwrapped > DIMENSIONS ? -1 : 0;
        int rank = unwrapped + wrap * AXES;
        axisOfRank[rank] = axis;
        firstCorner += (long) (nearest[axis] + wrap) * AXES * HASH[axis];
        barycentric[DIMENSIONS - rank] += offset[axis] - wrap;
        barycentric[AXES - rank] -= offset[axis] - wrap;
      }
      barycentric[0] += 1 + barycentric[AXES];
    }

    /** Lifts the point onto the plane where six coordinates sum to 0, and rounds each of them. */
    private int roundOnPlane(float[] positions, int start) {
      float tail = 0;
      int excess = 0;
      for (int axis = DIMENSIONS; axis >= 0; axis--) {
        float scaled = axis == 0 ? 0 : positions[start + axis - 1] * SCALE[axis - 1];
        float lifted = (tail - axis * scaled) * (1f / AXES);
        tail += scaled;
        float rounded = (float) Math.rint(lifted);
        nearest[axis] = (int) rounded;
        offset[axis] = lifted - rounded;
        excess += nearest[axis];
      }
      return excess;
    }

    /** The number of axes with a larger offset; of two equal ones, the earlier is the larger. */
    private int rank(int axis) {
      int rank = 0;
      for (int other = 0; other < axis; other++) {
        rank += offset[other] >= offset[axis] ? 1 : 0;
      }
      for (int other = axis + 1; other < AXES; other++) {
        rank += offset[other] > offset[axis] ? 1 : 0;
      }
      return rank;
    }
  }
}
