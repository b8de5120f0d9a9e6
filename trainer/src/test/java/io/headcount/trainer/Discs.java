package io.headcount.trainer;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Sample;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A made-up data set: each image has one to three bright discs on a dark ground. */
public record Discs(int size) implements Dataset {
  public static final int SIDE = 96;
  private static final int RADIUS = 13;

  @Override
  public String name(int index) {
    return "discs-" + index;
  }

  @Override
  public Sample load(int index) {
    Random random = new Random(31L * index);
    Picture picture = Picture.of(new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_3BYTE_BGR));
    List<Mask> masks = new ArrayList<>();
    for (int disc = 0; disc <= index % 3; disc++) {
      int x = 16 + 32 * disc;
      int y = random.nextInt(24, SIDE - 24);
      byte[] set = new byte[SIDE * SIDE];
      for (int pixel = 0; pixel < set.length; pixel++) {
        if (Math.hypot(pixel % SIDE - x, pixel / SIDE - y) < RADIUS) {
          set[pixel] = 1;
          Arrays.fill(picture.bgr(), pixel * 3, pixel * 3 + 3, (byte) 220);
        }
      }
      masks.add(Mask.of(SIDE, SIDE, new Box(0, 0, SIDE, SIDE), set));
    }
    return new Sample(name(index), picture, masks, Mask.empty(SIDE, SIDE));
  }
}
