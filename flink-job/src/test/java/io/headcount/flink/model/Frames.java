package io.headcount.flink.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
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
    return png(image);
  }

  /** A noisy picture of shelves, seen from so many pixels aside, with a white corner. */
  static byte[] room(int turn, int noiseSeed) {
    BufferedImage image = new BufferedImage(320, 240, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    Random shelves = new Random(1);
    for (int i = 0; i < 600; i++) {
      graphics.setColor(
          Color.getHSBColor(shelves.nextFloat(), 0.3f, shelves.nextFloat(0.2f, 0.9f)));
      graphics.fillRect(
          shelves.nextInt(-40, 440) - turn,
          shelves.nextInt(-40, 240),
          shelves.nextInt(10, 50),
          shelves.nextInt(10, 50));
    }
    graphics.dispose();
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    Random noise = new Random(noiseSeed);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] += (byte) noise.nextInt(8);
    }
    image.setRGB(0, 0, 0xffffff);
    return png(image);
  }

  static byte[] png(BufferedImage image) {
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
        camera.getBytes(UTF_8), image, millis, "" + number, null, null, live, false, 0, number);
  }

  static Frame frame(String camera, long number, long millis, boolean live) {
    return new Frame(camera, number, record(camera, number, millis, live, SMALL));
  }
}
