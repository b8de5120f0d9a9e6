package io.headcount.common.view;

import io.headcount.imaging.Box;
import io.headcount.imaging.Picture;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.ConvolveOp;
import java.awt.image.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** A drawn picture, with the boxes of those whom a model would find in it. Immutable. */
record Scene(BufferedImage image, List<Box> people) {
  static final int WIDTH = 320;
  static final int HEIGHT = 240;

  /** A level of one colour of one pixel, from its old one. */
  interface Light {
    double at(int x, int y, int level);
  }

  /** A room full of furniture, which differs with the seed. */
  static Scene room(long seed) {
    Random random = new Random(seed);
    return plain(new Color(130, 120, 100))
        .with(
            pen -> {
              for (int i = 0; i < 260; i++) {
                int side = i < 20 ? 140 : 24;
                int grey = 50 + random.nextInt(130);
                pen.setColor(new Color(grey + random.nextInt(40), grey, grey - random.nextInt(40)));
                pen.fillRect(
                    random.nextInt(WIDTH + 20) - 20,
                    random.nextInt(HEIGHT + 20) - 20,
                    3 + random.nextInt(side),
                    3 + random.nextInt(side));
              }
            });
  }

  static Scene plain(Color colour) {
    return new Scene(new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR), List.of())
        .with(colour, new Box(0, 0, WIDTH, HEIGHT));
  }

  Scene with(Consumer<Graphics2D> drawing) {
    BufferedImage copy = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    image.copyData(copy.getRaster());
    Graphics2D pen = copy.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    drawing.accept(pen);
    pen.dispose();
    return new Scene(copy, people);
  }

  Scene with(Color colour, Box box) {
    return with(
        pen -> {
          pen.setColor(colour);
          pen.fillRect(box.x(), box.y(), box.width(), box.height());
        });
  }

  /** With someone whom the model misses, 20 pixels wide and 56 high. */
  Scene withUnseen(int x, int y) {
    return with(
        pen -> {
          pen.setColor(new Color(250, 225, 205));
          pen.fillOval(x + 5, y, 10, 12);
          pen.setColor(new Color(10, 20, 60));
          pen.fillRect(x, y + 12, 20, 22);
          pen.fillRect(x + 2, y + 34, 7, 22);
          pen.fillRect(x + 11, y + 34, 7, 22);
        });
  }

  Scene withPerson(int x, int y) {
    List<Box> more = new ArrayList<>(people);
    more.add(new Box(x, y, 20, 56));
    return new Scene(withUnseen(x, y).image, more);
  }

  Scene turned(double right, double down, double degrees) {
    return with(
        pen -> {
          pen.translate(right, down);
          pen.rotate(Math.toRadians(degrees), WIDTH / 2.0, HEIGHT / 2.0);
          pen.drawImage(image, 0, 0, null);
        });
  }

  Scene blurred(int side) {
    float[] weights = new float[side];
    Arrays.fill(weights, 1f / side);
    BufferedImage result = image;
    for (Kernel kernel : List.of(new Kernel(side, 1, weights), new Kernel(1, side, weights))) {
      result = new ConvolveOp(kernel, ConvolveOp.EDGE_NO_OP, null).filter(result, null);
    }
    return new Scene(Picture.of(result).pixels(), people);
  }

  Scene lit(Light light) {
    Scene copy = with(pen -> {});
    byte[] bgr = Picture.of(copy.image).bgr();
    for (int at = 0; at < bgr.length; at++) {
      double level = light.at(at / 3 % WIDTH, at / 3 / WIDTH, bgr[at] & 0xff);
      bgr[at] = (byte) Math.max(0, Math.min(255, level));
    }
    return copy;
  }

  /** Grey, with light and dark swapped, and lit from the middle. */
  Scene infrared() {
    byte[] bgr = Picture.of(image).bgr();
    return lit(
        (x, y, level) ->
            (220 - 0.7 * (bgr[3 * (y * WIDTH + x) + 1] & 0xff))
                * (1.3 - Math.hypot(x - 160, y - 150) / 190));
  }
}
