package io.headcount.ris.internal.crowd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Shares a density map out among people. Each takes the density nearest to their head until they
 * hold one person's worth, or have reached as far as a head's density can lie. So a crowd's faint
 * density adds up to whole people, and a haze over an empty room to nobody.
 */
public final class HeadFinder {
  /**
   * How far a head's density may lie from it, in body lengths, and at least and at most in cells.
   */
  private static final float REACH = 0.6f;

  private static final int LEAST_REACH = 3;
  private static final int MOST_REACH = 32;

  /** How much less the density at the end of the reach adds to a score. */
  private static final float FADE = 0.2f;

  /** No head starts where the people in a square pixel of the first view are fewer than this. */
  private static final float FAINTEST_PEAK = 2.5e-4f;

  /** A head lies at the mean of the density within so many cells of its peak. */
  private static final float CORE = 2.5f;

  /** The cells around one, nearest first. */
  private static final List<Offset> NEAREST_FIRST = offsets();

  private final DensityMap map;
  private final float[] left;

  private record Offset(int x, int y, float distance) {}

  private record Peak(int cell, float strength) {}

  public HeadFinder(DensityMap map) {
    this.map = map;
    left = map.people().clone();
  }

  /** Takes the density of someone who is already counted. */
  public void claim(Head known) {
    gather(map.cellAt(known.x(), known.y()), known.height());
  }

  /** The people in what is left, best first. It stops once {@code limit} of them score 0.5. */
  public List<Head> rest(int limit) {
    float faintest = FAINTEST_PEAK * map.cellSide() * map.cellSide();
    PriorityQueue<Peak> peaks =
        new PriorityQueue<>(
            (a, b) ->
                a.strength() == b.strength()
                    ? a.cell() - b.cell()
                    : Float.compare(b.strength(), a.strength()));
    for (int cell = 0; cell < left.length; cell++) {
      if (left[cell] > faintest) {
        peaks.add(new Peak(cell, strength(cell)));
      }
    }
    List<Head> heads = new ArrayList<>();
    int sure = 0;
    while (sure < limit && !peaks.isEmpty()) {
      Peak peak = peaks.remove();
      if (left[peak.cell()] <= faintest) {
        continue;
      }
      float strength = strength(peak.cell());
      if (strength < peak.strength()) {
        peaks.add(new Peak(peak.cell(), strength));
      } else {
        Head head = gather(peak.cell(), map.heights()[peak.cell()]);
        heads.add(head);
        sure += head.score() >= 0.5f ? 1 : 0;
      }
    }
    heads.sort(Comparator.comparing(Head::score).reversed());
    return heads;
  }

  private float strength(int cell) {
    float sum = 0;
    for (Offset offset : NEAREST_FIRST.subList(0, 9)) {
      int other = neighbour(cell, offset);
      sum += other < 0 ? 0 : left[other] / (1 + offset.distance());
    }
    return sum;
  }

  private Head gather(int centre, float height) {
    float reach = Math.max(LEAST_REACH, REACH * height / map.cellSide());
    float held = 0;
    float score = 0;
    float near = 0;
    float x = 0;
    float y = 0;
    for (Offset offset : NEAREST_FIRST) {
      if (held >= 1 || offset.distance() > reach) {
        break;
      }
      int cell = neighbour(centre, offset);
      if (cell >= 0) {
        float taken = Math.min(left[cell], 1 - held);
        left[cell] -= taken;
        held += taken;
        score += taken * (1 - FADE * offset.distance() / reach);
        if (offset.distance() < CORE) {
          near += taken;
          x += taken * offset.x();
          y += taken * offset.y();
        }
      }
    }
    float step = map.cellSide() / Math.max(near, FAINTEST_PEAK);
    return new Head(map.x(centre) + x * step, map.y(centre) + y * step, height, Math.min(1, score));
  }

  /** The cell at an offset, or -1 past the map's edge. */
  private int neighbour(int cell, Offset offset) {
    int column = cell % map.columns() + offset.x();
    int other = cell + offset.y() * map.columns() + offset.x();
    return column >= 0 && column < map.columns() && other >= 0 && other < left.length ? other : -1;
  }

  private static List<Offset> offsets() {
    List<Offset> offsets = new ArrayList<>();
    for (int y = -MOST_REACH; y <= MOST_REACH; y++) {
      for (int x = -MOST_REACH; x <= MOST_REACH; x++) {
        offsets.add(new Offset(x, y, (float) Math.hypot(x, y)));
      }
    }
    return offsets.stream()
        .filter(offset -> offset.distance() <= MOST_REACH)
        .sorted(Comparator.comparing(Offset::distance))
        .toList();
  }
}
