package io.headcount.trainer.data;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** Small images and masks, all of one size. */
public final class Drawings {
  public static final int WIDTH = 40;
  public static final int HEIGHT = 20;

  private Drawings() {}

  public static Mask rectangle(int x, int y, int width, int height) {
    return Mask.filled(WIDTH, HEIGHT, new Box(x, y, width, height));
  }

  public static BufferedImage blank(int type) {
    return new BufferedImage(WIDTH, HEIGHT, type);
  }

  static void photo(Path file) throws IOException {
    save(blank(BufferedImage.TYPE_3BYTE_BGR), file);
  }

  /** Saves an image of the given type whose first rows carry one label each. */
  static void rows(Path file, int type, int... labels) throws IOException {
    BufferedImage image = blank(type);
    for (int i = 0; i < labels.length * WIDTH; i++) {
      if (type == BufferedImage.TYPE_INT_RGB) {
        image.setRGB(i % WIDTH, i / WIDTH, labels[i / WIDTH]);
      } else {
        image.getRaster().setSample(i % WIDTH, i / WIDTH, 0, labels[i / WIDTH]);
      }
    }
    save(image, file);
  }

  static Mask row(int y) {
    return rectangle(0, y, WIDTH, 1);
  }

  static void save(BufferedImage image, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    ImageIO.write(image, "png", file.toFile());
  }
}
