package io.headcount.dashboard;

import io.headcount.events.Bbox;
import io.headcount.events.MaskEvent;
import io.headcount.events.Rle;
import io.headcount.imaging.CocoRle;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Mask;
import io.headcount.site.Point;
import io.headcount.site.Polygon;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Makes people unrecognisable. It goes by all that differs from the usual view, as the model misses
 * people; by widened boxes, which get as coarse as their size calls for; by the last moments' boxes
 * too; and by the ignored regions. What is left of each region is a few mean colours, which nothing
 * can sharpen.
 */
final class Blur {
  private static final int NEEDED_SIDE = 640;
  private static final int CELLS_A_BODY = 7;
  private static final int CELLS_AN_IGNORED_REGION = 4;
  private static final int CELLS_A_PICTURE = 20;
  private static final int MOST_BLOCKS = 1 << 16;
  private static final double MARGIN = 0.12;
  private static final double COARSE_ENOUGH = 0.8;

  /** Bounds the memory and the processor time that viewers can take from counting. */
  private static final Semaphore AT_ONCE = new Semaphore(2, true);

  private Blur() {}

  /** The part is where the analysed image lies in the frame, in fractions. */
  static byte[] apply(byte[] frame, Rectangle2D part, RecentSights.Sight sight) throws IOException {
    AT_ONCE.acquireUninterruptibly();
    try {
      BufferedImage image = ImageDecoder.decode(frame, NEEDED_SIDE).pixels();
      smearChanges(image, part, sight.masks().changed());
      sight.camera().ignore().forEach(area -> smear(image, bounds(area), CELLS_AN_IGNORED_REGION));
      smearPeople(image, sight);
      return WholeView.jpeg(image);
    } finally {
      AT_ONCE.release();
    }
  }

  /** An event that does not say what has changed leaves nothing sharp. */
  private static void smearChanges(BufferedImage image, Rectangle2D part, @Nullable Rle changed) {
    BufferedImage coarse = new BufferedImage(image.getWidth(), image.getHeight(), image.getType());
    image.copyData(coarse.getRaster());
    smear(coarse, part, CELLS_A_PICTURE);
    int rows = changed == null ? 0 : changed.size().get(0);
    int columns = changed == null ? 0 : changed.size().get(1);
    if (changed == null || (long) rows * columns > MOST_BLOCKS) {
      image.setData(coarse.getRaster());
      return;
    }
    Mask blocks = CocoRle.decode(changed.counts(), columns, rows);
    double width = part.getWidth() / columns;
    double height = part.getHeight() / rows;
    Graphics2D pen = image.createGraphics();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if (blocks.contains(column, row)) {
          // With its neighbours, as a face can be of the same brightness as the wall behind it.
          double left = part.getX() + (column - 1) * width;
          double top = part.getY() + (row - 1) * height;
          pen.setClip(pixels(image, new Rectangle2D.Double(left, top, 3 * width, 3 * height)));
          pen.drawImage(coarse, 0, 0, null);
        }
      }
    }
    pen.dispose();
  }

  /**
   * A box whose pixels are already about as coarse as it would make them is passed over, so the
   * work follows the crowd's area and not the number of its recent frames.
   */
  private static void smearPeople(BufferedImage image, RecentSights.Sight sight) {
    int width = image.getWidth();
    int[] coarseness = new int[width * image.getHeight()];
    for (Bbox box : sight.recentBoxes()) {
      Rectangle2D region = widened(box, MARGIN, sight.masks());
      int cell = cell(image, region, CELLS_A_BODY);
      Rectangle needed = pixels(image, widened(box, MARGIN / 2, sight.masks()));
      if (isFiner(coarseness, width, needed, COARSE_ENOUGH * cell)) {
        smear(image, region, CELLS_A_BODY);
        Rectangle done = pixels(image, region);
        for (int y = done.y; y < done.y + done.height; y++) {
          for (int at = y * width + done.x; at < y * width + done.x + done.width; at++) {
            coarseness[at] = Math.max(coarseness[at], cell);
          }
        }
      }
    }
  }

  private static boolean isFiner(int[] coarseness, int width, Rectangle area, double cell) {
    for (int y = area.y; y < area.y + area.height; y++) {
      for (int x = area.x; x < area.x + area.width; x++) {
        if (coarseness[y * width + x] < cell) {
          return true;
        }
      }
    }
    return false;
  }

  /** In fractions of the frame. */
  private static Rectangle2D widened(Bbox box, double share, MaskEvent frame) {
    double margin = share * Math.max(box.width(), box.height());
    return new Rectangle2D.Double(
        (box.x() - margin) / frame.width(),
        (box.y() - margin) / frame.height(),
        (box.width() + 2 * margin) / frame.width(),
        (box.height() + 2 * margin) / frame.height());
  }

  private static Rectangle2D bounds(Polygon area) {
    Point first = area.corners().get(0);
    Rectangle2D bounds = new Rectangle2D.Double(first.x(), first.y(), 0, 0);
    area.corners().forEach(corner -> bounds.add(corner.x(), corner.y()));
    return bounds;
  }

  private static Rectangle pixels(BufferedImage image, Rectangle2D region) {
    int width = image.getWidth();
    int height = image.getHeight();
    return new Rectangle2D.Double(
            region.getX() * width,
            region.getY() * height,
            region.getWidth() * width,
            region.getHeight() * height)
        .getBounds()
        .intersection(new Rectangle(width, height));
  }

  /** By the whole region, so that a face at the frame's edge is as coarse as one in its middle. */
  private static int cell(BufferedImage image, Rectangle2D region, int cellsOnLongSide) {
    double longSide =
        Math.max(region.getWidth() * image.getWidth(), region.getHeight() * image.getHeight());
    return Math.max(1, (int) (longSide / cellsOnLongSide));
  }

  private static void smear(BufferedImage image, Rectangle2D region, int cellsOnLongSide) {
    Rectangle area = pixels(image, region);
    if (area.isEmpty()) {
      return;
    }
    int cell = cell(image, region, cellsOnLongSide);
    int columns = Math.max(1, area.width / cell);
    int rows = Math.max(1, area.height / cell);
    BufferedImage means = new BufferedImage(columns, rows, BufferedImage.TYPE_3BYTE_BGR);
    for (int i = 0; i < columns * rows; i++) {
      int x = area.x + i % columns * area.width / columns;
      int y = area.y + i / columns * area.height / rows;
      Rectangle patch = new Rectangle(x, y, area.width / columns, area.height / rows);
      means.getRaster().setPixel(i % columns, i / columns, meanColour(image, patch));
    }
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(means, area.x, area.y, area.width, area.height, null);
    graphics.dispose();
  }

  private static double[] meanColour(BufferedImage image, Rectangle patch) {
    int[] samples =
        image.getRaster().getPixels(patch.x, patch.y, patch.width, patch.height, (int[]) null);
    double[] mean = new double[3];
    for (int i = 0; i < samples.length; i++) {
      mean[i % 3] += 3.0 * samples[i] / samples.length;
    }
    return mean;
  }
}
