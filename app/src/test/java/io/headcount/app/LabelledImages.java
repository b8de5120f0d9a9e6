package io.headcount.app;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;

/** A tiny data set to train on: white boxes on black, each image its own label. */
public final class LabelledImages {
  private LabelledImages() {}

  public static void writeThree(Path data) throws IOException {
    for (int i = 0; i < 3; i++) {
      BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY);
      int[] white = new int[20 * 30];
      Arrays.fill(white, 255);
      image.getRaster().setSamples(10 * i, 10, 20, 30, 0, white);
      ImageIO.write(image, "png", data.resolve(i + "_rgb.png").toFile());
      ImageIO.write(image, "png", data.resolve(i + "_label.png").toFile());
    }
  }
}
