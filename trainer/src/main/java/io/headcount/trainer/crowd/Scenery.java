package io.headcount.trainer.crowd;

import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.image.View;
import java.util.List;
import java.util.SplittableRandom;

import java.util.function.IntUnaryOperator;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;

/**
 * Makes new scenery out of crops that show nobody. The branch soon knows a few hundred empty photos
 * by heart, and would then take any texture that it has not met for a crowd.
 */
final class Scenery {
  private static final int SIDE = Crop.SIDE;

  private Scenery() {}

  /** The crop turned, recoloured, often darkened, and half of the time overgrown. */
  static Crop estranged(Crop empty, SplittableRandom random) {
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_3BYTE_BGR);
    byte[] bgr = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    byte[] source = empty.view().bgr();
    boolean transposed = random.nextBoolean();
    boolean upsideDown = random.nextBoolean();
    int shift = random.nextDouble() < 0.3 ? random.nextInt(1, 3) : 0;
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        int row = upsideDown ? SIDE - 1 - y : y;
        int from = 3 * (transposed ? x * SIDE + row : row * SIDE + x);
        for (int channel = 0; channel < 3; channel++) {
          bgr[3 * (y * SIDE + x) + channel] = source[from + (channel + shift) % 3];
        }
      }
    }
    if (random.nextBoolean()) {
      overgrow(image, random);
    }
    expose(bgr, random);
    View view = new View(bgr, SIDE, SIDE);
    return new Crop(
        random.nextBoolean() ? view : view.scaled(random.nextDouble(0.4, 0.9)).fitted(SIDE),
        List.of(),
        empty.counted());
  }

  /**
   * Lays an oval of scenery over a crowd, so that people nearby do not make it count.
   *
   * @param cell where in {@code scenery} the oval is taken from, on the density map's grid
   */
  static Crop covered(Crop crowd, Crop scenery, int cell, SplittableRandom random) {
    int halfWidth = random.nextInt(16, 64);
    int halfHeight = random.nextInt(24, 80);
    int fromX = inside(cell % Crop.CELLS * CrowdBranch.STRIDE, halfWidth);
    int fromY = inside(cell / Crop.CELLS * CrowdBranch.STRIDE, halfHeight);
    int toX = inside(random.nextInt(SIDE), halfWidth);
    int toY = inside(random.nextInt(SIDE), halfHeight);
    Ellipse2D oval =
        new Ellipse2D.Float(toX - halfWidth, toY - halfHeight, 2 * halfWidth, 2 * halfHeight);
    byte[] bgr = crowd.view().bgr().clone();
    for (int y = -halfHeight; y < halfHeight; y++) {
      int half = (int) (halfWidth * Math.sqrt(1 - Math.pow((y + 0.5) / halfHeight, 2)));
      System.arraycopy(
          scenery.view().bgr(),
          3 * ((fromY + y) * SIDE + fromX - half),
          bgr,
          3 * ((toY + y) * SIDE + toX - half),
          6 * half);
    }
    return new Crop(
        new View(bgr, SIDE, SIDE),
        crowd.heads().stream().filter(head -> !oval.contains(head.x(), head.y())).toList(),
        crowd.counted());
  }

  private static int inside(int centre, int half) {
    return Math.max(half, Math.min(SIDE - half, centre));
  }

  /** Tufts of strokes and specks in the picture's own colours, as leaves, goods or lights make. */
  private static void overgrow(BufferedImage image, SplittableRandom random) {
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    for (int tufts = random.nextInt(1, 6); tufts > 0; tufts--) {
      double centreX = random.nextDouble(SIDE);
      double centreY = random.nextDouble(SIDE);
      double spread = random.nextDouble(8, 45);
      double length = Math.exp(random.nextDouble(0, 3.6));
      float width = (float) Math.exp(random.nextDouble(0, 1.8));
      double shade = random.nextDouble(0.15, 1.3);
      pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      for (int strokes = random.nextInt(30, 250); strokes > 0; strokes--) {
        double dx = spread * random.nextGaussian();
        double dy = spread * random.nextGaussian();
        double angle = Math.atan2(dy, dx) + 0.7 * random.nextGaussian();
        double reach = length * random.nextDouble(0.3, 1);
        pen.setColor(shaded(image.getRGB(random.nextInt(SIDE), random.nextInt(SIDE)), shade));
        pen.draw(
            new Line2D.Double(
                centreX + dx,
                centreY + dy,
                centreX + dx + reach * Math.cos(angle),
                centreY + dy + reach * Math.sin(angle)));
      }
    }
    pen.dispose();
  }

  private static Color shaded(int rgb, double shade) {
    IntUnaryOperator level = shift -> (int) Math.min(255, shade * (rgb >> shift & 0xff));
    return new Color(level.applyAsInt(16), level.applyAsInt(8), level.applyAsInt(0));
  }

  /** Another gamma, and a black that is often a cheap camera's grey. */
  private static void expose(byte[] bgr, SplittableRandom random) {
    double gamma = Math.exp(random.nextDouble(-0.4, 0.9));
    double black = random.nextBoolean() ? 0 : random.nextDouble(50);
    byte[] levels = new byte[256];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = (byte) Math.round(black + (255 - black) * Math.pow(level / 255.0, gamma));
    }
    for (int i = 0; i < bgr.length; i++) {
      bgr[i] = levels[bgr[i] & 0xff];
    }
  }
}
