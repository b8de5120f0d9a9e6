package io.headcount.trainer;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Sample;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A made-up data set: one to three discs in a ring, each lying partly over the one before. */
record OverlappingDiscs(int size, long seed) implements Dataset {
  static final int SIDE = 48;
  private static final double RADIUS = 9;
  private static final double RING = 8.5;

  @Override
  public String name(int index) {
    return "overlapping-" + index;
  }

  @Override
  public Sample load(int index) {
    SplittableRandom random = new SplittableRandom(seed * size + index);
    Picture picture = Picture.of(new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_3BYTE_BGR));
    List<Mask> masks = new ArrayList<>();
    double angle = random.nextDouble(2 * Math.PI);
    for (int disc = 0; disc <= index % 3; disc++, angle += 2 * Math.PI / 3) {
      Mask top =
          draw(picture, SIDE / 2.0 + RING * Math.cos(angle), SIDE / 2.0 + RING * Math.sin(angle));
      masks.replaceAll(below -> below.minus(top));
      masks.add(top);
    }
    return new Sample(name(index), picture, masks, Mask.empty(SIDE, SIDE));
  }

  /** All discs look alike, darker towards the rim, so that no colour tells one from another. */
  private static Mask draw(Picture picture, double x, double y) {
    byte[] set = new byte[SIDE * SIDE];
    for (int pixel = 0; pixel < set.length; pixel++) {
      double distance = Math.hypot(pixel % SIDE + 0.5 - x, pixel / SIDE + 0.5 - y) / RADIUS;
      if (distance < 1) {
        set[pixel] = 1;
        picture.bgr()[pixel * 3 + 1] = (byte) (255 - 150 * distance);
      }
    }
    return Mask.of(SIDE, SIDE, new Box(0, 0, SIDE, SIDE), set);
  }
}
