package io.headcount.flink.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;

/** Small frames for the operator's tests. */
final class Frames {
  private static final byte[] SMALL = png(0);

  private Frames() {}

  /** A grey picture with a white block of the given width at its left edge. */
  static byte[] png(int blockWidth) {
    BufferedImage image = new BufferedImage(96, 64, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.GRAY);
    graphics.fillRect(0, 0, 96, 64);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, blockWidth, 32);
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static FrameRecord record(String camera, long number, long millis, boolean live, byte[] image) {
    return new FrameRecord(
        camera.getBytes(UTF_8), image, millis, "" + number, null, null, live, 0, number);
  }

  static Frame frame(String camera, long number, long millis, boolean live) {
    return new Frame(camera, number, record(camera, number, millis, live, SMALL));
  }
}
