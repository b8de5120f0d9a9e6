package io.headcount.app.dashboard;

import io.headcount.connectors.site.Point;
import io.headcount.connectors.site.Polygon;
import io.headcount.events.Bbox;
import io.headcount.events.MaskEvent;
import io.headcount.imaging.ImageDecoder;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Makes people unrecognisable. It goes by widened boxes, as a mask can miss a face; by the last
 * moments' boxes too, as the model can miss a frame; and by the ignored regions, where people are
 * never reported. What is left of each region is a few mean colours, which nothing can sharpen.
 */
final class Blur {
  private static final int NEEDED_SIDE = 640;
  private static final int CELLS_A_BODY = 7;
  private static final int CELLS_AN_IGNORED_REGION = 4;
  private static final double MARGIN = 0.12;

  /** Bounds the memory and the processor time that viewers can take from counting. */
  private static final Semaphore AT_ONCE = new Semaphore(2, true);

  private Blur() {}

  static byte[] apply(byte[] frame, CameraView.Sight sight) throws IOException {
    AT_ONCE.acquireUninterruptibly();
    try {
      BufferedImage image = ImageDecoder.decode(frame, NEEDED_SIDE).pixels();
      sight.camera().ignore().forEach(area -> smear(image, bounds(area), CELLS_AN_IGNORED_REGION));
      for (Rectangle2D region : regions(sight)) {
        smear(image, region, CELLS_A_BODY);
      }
      ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
      try (var out = new MemoryCacheImageOutputStream(jpeg)) {
        ImageIO.write(image, "jpeg", out);
      }
      return jpeg.toByteArray();
    } finally {
      AT_ONCE.release();
    }
  }

  /** In fractions of the frame. A box that an earlier region covers needs none of its own. */
  private static List<Rectangle2D> regions(CameraView.Sight sight) {
    List<Rectangle2D> regions = new ArrayList<>();
    for (Bbox box : sight.recentBoxes()) {
      Rectangle2D needed = widened(box, MARGIN / 2, sight.masks());
      if (regions.stream().noneMatch(region -> region.contains(needed))) {
        regions.add(widened(box, MARGIN, sight.masks()));
      }
    }
    return regions;
  }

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

  private static void smear(BufferedImage image, Rectangle2D region, int cellsOnLongSide) {
    int width = image.getWidth();
    int height = image.getHeight();
    Rectangle area =
        new Rectangle2D.Double(
                region.getX() * width,
                region.getY() * height,
                region.getWidth() * width,
                region.getHeight() * height)
            .getBounds()
            .intersection(new Rectangle(width, height));
    if (area.isEmpty()) {
      return;
    }
    int cell = Math.max(1, Math.max(area.width, area.height) / cellsOnLongSide);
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
