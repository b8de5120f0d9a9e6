package io.headcount.ris.internal.crowd;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.seed.Rect;
import java.util.Optional;

/**
 * A second, larger view of the part of a frame where people are small and many.
 *
 * @param zoom its pixels for each pixel of the first view
 * @param cells the part, on the density map's grid at that zoom
 */
public record CloserLook(float zoom, Box cells) {
  public static final int MOST_ZOOM = 2;

  /**
   * Chooses from the first look's map; {@code detail} is the picture's pixels for each of its
   * view's.
   */
  public static Optional<CloserLook> of(DensityMap first, float detail) {
    float small = 56f;
    float[] byColumn = new float[first.columns()];
    float[] byRow = new float[first.rows()];
    double people = 0;
    double logHeights = 0;
    for (int cell = 0; cell < first.people().length; cell++) {
      float here = first.people()[cell];
      if (here > 0.002f && first.heights()[cell] < small) {
        byColumn[cell % first.columns()] += here;
        byRow[cell / first.columns()] += here;
        people += here;
        logHeights += here * Math.log(first.heights()[cell]);
      }
    }
    if (people < 15f) {
      return Optional.empty();
    }
    double wanted = 56f / Math.exp(logHeights / people);
    float zoom =
        (float) Math.min(Math.min(MOST_ZOOM, 1.4f * detail), Math.max(1.4, wanted));
    if (zoom < 1.3f) {
      return Optional.empty();
    }
    int margin = 8;
    Rect part =
        new Rect(first(byColumn), first(byRow), end(byColumn), end(byRow))
            .grown(margin, margin)
            .scaled(zoom, zoom);
    return Optional.of(
        new CloserLook(
            zoom, part.pixels((int) (first.columns() * zoom), (int) (first.rows() * zoom))));
  }

  /** Where the people start along one axis, but for a stray few. */
  private static int first(float[] people) {
    float passed = 0;
    int at = 0;
    while (at < people.length - 1 && (passed += people[at]) < 0.5f) {
      at++;
    }
    return at;
  }

  private static int end(float[] people) {
    float passed = 0;
    int at = people.length - 1;
    while (at > 0 && (passed += people[at]) < 0.5f) {
      at--;
    }
    return at + 1;
  }

  /** The part, in pixels of the frame at this zoom. */
  public Box pixels() {
    int stride = CrowdBranch.STRIDE;
    return new Box(
        cells.x() * stride, cells.y() * stride, cells.width() * stride, cells.height() * stride);
  }

  /** The first look's map on this look's finer grid, with the part taken from {@code closer}. */
  public DensityMap merged(DensityMap first, DensityMap closer) {
    int columns = (int) Math.ceil(first.columns() * zoom);
    int rows = (int) Math.ceil(first.rows() * zoom);
    DensityMap merged =
        new DensityMap(
            new float[rows * columns], new float[rows * columns], columns, closer.cellSide());
    int[] source = new int[rows * columns];
    int[] shares = new int[first.people().length];
    for (int cell = 0; cell < source.length; cell++) {
      source[cell] = first.cellAt(merged.x(cell), merged.y(cell));
      shares[source[cell]]++;
    }
    Box seen = new Box(cells.x(), cells.y(), closer.columns(), closer.rows());
    float mix = 0f;
    float tall = 1e9f;
    for (int cell = 0; cell < source.length; cell++) {
      int column = cell % columns;
      int row = cell / columns;
      merged.people()[cell] = first.people()[source[cell]] / shares[source[cell]];
      merged.heights()[cell] = first.heights()[source[cell]];
      if (seen.contains(column, row)) {
        int own = (row - seen.y()) * seen.width() + column - seen.x();
        float m = Math.max(mix, Math.min(0.5f, merged.heights()[cell] / tall));
        merged.people()[cell] = m * merged.people()[cell] + (1 - m) * closer.people()[own];
        merged.heights()[cell] = closer.heights()[own];
      }
    }
    return merged;
  }
}
