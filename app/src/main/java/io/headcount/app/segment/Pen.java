package io.headcount.app.segment;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;

/** Draws smooth shapes and labels. On a server with no fonts it leaves the labels out. */
final class Pen implements AutoCloseable {
  static final Color INK = new Color(0x0b1220);

  private static final boolean HAS_FONTS = probeFonts();

  private final Graphics2D graphics;
  private final BufferedImage canvas;

  Pen(BufferedImage canvas) {
    this.canvas = canvas;
    graphics = canvas.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
  }

  static boolean hasFonts() {
    return HAS_FONTS;
  }

  private static boolean probeFonts() {
    try {
      font(12).getStringBounds("0", new FontRenderContext(null, true, true));
      return true;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }

  private static Font font(float size) {
    return new Font(Font.SANS_SERIF, Font.BOLD, Math.round(size));
  }

  void fill(Shape shape, Color colour) {
    graphics.setColor(colour);
    graphics.fill(shape);
  }

  void stroke(Shape shape, Color colour, float width) {
    graphics.setColor(colour);
    graphics.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.draw(shape);
  }

  void image(BufferedImage image, int x, int y, int width, int height) {
    graphics.drawImage(image, x, y, width, height, null);
  }

  void text(String text, float x, float baseline, float size, Color colour) {
    if (HAS_FONTS) {
      graphics.setFont(font(size));
      graphics.setColor(colour);
      graphics.drawString(text, x, baseline);
    }
  }

  /** Dark text on a coloured pill, centred above a point but kept inside the picture. */
  void tag(String text, double centreX, double bottom, float size, Color colour) {
    if (HAS_FONTS) {
      float width = graphics.getFontMetrics(font(size)).stringWidth(text) + size * 0.8f;
      float height = size * 1.4f;
      float x = (float) Math.max(2, Math.min(centreX - width / 2, canvas.getWidth() - width - 2));
      float y = (float) Math.max(2, Math.min(bottom, canvas.getHeight() - 2) - height);
      fill(new RoundRectangle2D.Float(x, y, width, height, size / 2, size / 2), colour);
      text(text, x + size * 0.4f, y + size * 1.06f, size, INK);
    }
  }

  @Override
  public void close() {
    graphics.dispose();
  }
}
