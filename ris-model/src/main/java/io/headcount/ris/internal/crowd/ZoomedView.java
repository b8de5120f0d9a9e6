package io.headcount.ris.internal.crowd;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.image.Rect;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * A second, larger view of the part of a frame where people are small and many.
 *
 * @param zoom its pixels for each pixel of the first view
 * @param cells the part, on the density map's grid at that zoom
 */
public record ZoomedView(float zoom, Box cells) {
  public static final int MOST_ZOOM = 2;

  private static final float LEAST_ZOOM = 1.3f;

  /** Enlarging a picture further than this shows no more. */
  private static final float MOST_ENLARGEMENT = 1.4f;

  /** It takes {@link #FEWEST} people shorter than this, in pixels of the first view. */
  private static final float SMALL = 56;

  private static final int FEWEST = 15;

  /** The zoom aims to show the typical one of them this tall. */
  private static final float WANTED_HEIGHT = 80;

  /** Cells with fewer people are background, which would add up over a whole frame. */
  private static final float FAINTEST = 0.002f;

  /**
   * This view's weight in the part. The two views err differently, so a mix counts better than
   * either.
   */
  private static final float SAY = 2 / 3f;

  /** The cells of context around the crowd. */
  private static final int MARGIN = 8;

  /**
   * Chooses from the first look's map; {@code detail} is the picture's pixels for each of its
   * view's.
   */
  public static Optional<ZoomedView> of(DensityMap first, float detail) {
    float[] byColumn = new float[first.columns()];
    float[] byRow = new float[first.rows()];
    double people = 0;
    double logHeights = 0;
    for (int cell = 0; cell < first.people().length; cell++) {
      float here = first.people()[cell];
      if (here > FAINTEST && first.heights()[cell] < SMALL) {
        byColumn[cell % first.columns()] += here;
        byRow[cell / first.columns()] += here;
        people += here;
        logHeights += here * Math.log(first.heights()[cell]);
      }
    }
    if (people < FEWEST) {
      return Optional.empty();
    }
    double wanted = WANTED_HEIGHT / Math.exp(logHeights / people);
    float zoom = (float) Math.min(Math.min(MOST_ZOOM, MOST_ENLARGEMENT * detail), wanted);
    if (zoom < LEAST_ZOOM) {
      return Optional.empty();
    }
    Rect part =
        new Rect(first(byColumn), first(byRow), end(byColumn), end(byRow))
            .grown(MARGIN, MARGIN)
            .scaled(zoom, zoom);
    return Optional.of(
        new ZoomedView(
            zoom, part.pixels((int) (first.columns() * zoom), (int) (first.rows() * zoom))));
  }

  /** Where the people start along one axis, but for half a stray one. */
  private static int first(float[] people) {
    return passedBefore(people.length, at -> people[at]);
  }

  private static int end(float[] people) {
    return people.length - passedBefore(people.length, at -> people[people.length - 1 - at]);
  }

  private static int passedBefore(int cells, IntToDoubleFunction people) {
    int at = 0;
    for (double passed = people.applyAsDouble(0);
        passed < 0.5 && at < cells - 1;
        passed += people.applyAsDouble(at)) {
      at++;
    }
    return at;
  }

  /** The part, in pixels of the frame at this zoom. */
  public Box pixels() {
    int stride = CrowdBranch.STRIDE;
    return new Box(
        cells.x() * stride, cells.y() * stride, cells.width() * stride, cells.height() * stride);
  }

  /** The first look's map on this look's finer grid, with the part mixed with {@code closer}. */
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
    for (int cell = 0; cell < source.length; cell++) {
      int column = cell % columns;
      int row = cell / columns;
      merged.people()[cell] = first.people()[source[cell]] / shares[source[cell]];
      merged.heights()[cell] = first.heights()[source[cell]];
      if (seen.contains(column, row)) {
        int own = (row - seen.y()) * seen.width() + column - seen.x();
        merged.people()[cell] += SAY * (closer.people()[own] - merged.people()[cell]);
        merged.heights()[cell] = closer.heights()[own];
      }
    }
    return merged;
  }
}
