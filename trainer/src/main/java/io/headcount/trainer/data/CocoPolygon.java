package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Mask;
import java.util.stream.IntStream;

/**
 * Fills a polygon with the very pixels that COCO's tools give it, so that figures compare with
 * published ones. The outline is walked on a grid five times finer than the image; where it passes
 * the middle of a column, that column changes between outside and inside.
 */
final class CocoPolygon {
  private static final int FINENESS = 5;
  private static final int MIDDLE = FINENESS / 2;

  private final Box region;
  private final byte[] pixels;

  private CocoPolygon(Box region) {
    this.region = region;
    pixels = new byte[region.area()];
  }

  /** The mask of the corners x0, y0, x1, y1 and so on; empty for fewer than three. */
  static Mask fill(double[] corners, int width, int height) {
    if (corners.length % 2 != 0) {
      throw new BadInputException("A polygon has an odd number of coordinates.");
    }
    if (corners.length < 6) {
      return Mask.empty(width, height);
    }
    int[] fine = new int[corners.length];
    Box bounds = Box.EMPTY;
    for (int i = 0; i < corners.length; i += 2) {
      fine[i] = toFine(corners[i]);
      fine[i + 1] = toFine(corners[i + 1]);
      bounds = bounds.span(new Box((int) corners[i] - 1, (int) corners[i + 1] - 1, 3, 3));
    }
    CocoPolygon polygon = new CocoPolygon(bounds.intersect(new Box(0, 0, width, height)));
    if (polygon.region.isEmpty()) {
      throw new BadInputException("A polygon lies outside the image.");
    }
    for (int i = 0; i < fine.length; i += 2) {
      int next = (i + 2) % fine.length;
      polygon.walk(fine[i], fine[i + 1], fine[next], fine[next + 1]);
    }
    for (int i = polygon.region.width(); i < polygon.pixels.length; i++) {
      polygon.pixels[i] ^= polygon.pixels[i - polygon.region.width()];
    }
    return Mask.of(width, height, polygon.region, polygon.pixels);
  }

  /** Whether no corner is more than a pixel past the right or the lower edge. */
  static boolean liesIn(double[] corners, ImageSize size) {
    return IntStream.range(0, corners.length)
        .allMatch(i -> corners[i] <= (i % 2 == 0 ? size.width() : size.height()) + 1);
  }

  private static int toFine(double coordinate) {
    if (Double.isNaN(coordinate) || Math.abs(coordinate) > 2 * ImageDecoder.MAX_SIDE) {
      throw new BadInputException("A polygon has the impossible coordinate " + coordinate + ".");
    }
    return (int) (FINENESS * coordinate + 0.5);
  }

  private void walk(int x0, int y0, int x1, int y1) {
    boolean flat = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
    int steps = flat ? x1 - x0 : y1 - y0;
    if (steps < 0) {
      walk(x1, y1, x0, y0);
      return;
    }
    double slope = (double) (flat ? y1 - y0 : x1 - x0) / steps;
    int lastX = x0;
    int lastY = y0;
    for (int step = 1; step <= steps; step++) {
      int x = flat ? x0 + step : (int) (x0 + slope * step + 0.5);
      int y = flat ? (int) (y0 + slope * step + 0.5) : y0 + step;
      if (x != lastX && Math.floorMod(Math.min(x, lastX), FINENESS) == MIDDLE) {
        toggle(Math.floorDiv(x, FINENESS), Math.floorDiv(Math.min(y, lastY) + MIDDLE, FINENESS));
      }
      lastX = x;
      lastY = y;
    }
  }

  private void toggle(int column, int row) {
    int visibleRow = Math.max(row, region.y());
    if (region.contains(column, visibleRow)) {
      pixels[(visibleRow - region.y()) * region.width() + column - region.x()] ^= 1;
    }
  }

  /** A box by its edges, filled by the same rule. */
  static Mask box(double left, double top, double right, double bottom, int width, int height) {
    return fill(new double[] {left, top, right, top, right, bottom, left, bottom}, width, height);
  }
}
