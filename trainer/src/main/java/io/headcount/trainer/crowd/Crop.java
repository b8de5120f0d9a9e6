package io.headcount.trainer.crowd;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.image.View;
import io.headcount.trainer.scene.Tint;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A square of a training image, scaled, perhaps turned and mirrored, and shown as another camera
 * might show it. Past the image's edge it is grey.
 *
 * @param counted for each cell of the density map, 0 where the labels say nothing and else 1
 */
@SuppressWarnings("ArrayRecordComponent")
record Crop(View view, List<LabelledHead> heads, float[] counted) {
  static final int SIDE = 256;
  static final int CELLS = SIDE / CrowdBranch.STRIDE;

  /**
   * From the crop's pixels to the image's: about the centres of both, and {@code scale} times
   * smaller.
   */
  private record Placement(double x, double y, double scale, double cos, double sin, int mirror) {
    AffineTransform toImage() {
      AffineTransform transform = AffineTransform.getTranslateInstance(x, y);
      transform.rotate(cos, sin);
      transform.scale(mirror / scale, 1 / scale);
      transform.translate(-SIDE / 2.0, -SIDE / 2.0);
      return transform;
    }
  }

  /**
   * Cuts at a random place.
   *
   * @param variety from 0 for the image as it is to 1 for any camera's
   */
  static Crop of(CrowdImage image, double scale, double variety, SplittableRandom random) {
    double angle = random.nextDouble() < 0.25 * variety ? 0.3 * random.nextGaussian() : 0;
    Placement placement =
        new Placement(
            centre(image.view().width(), SIDE / scale, random),
            centre(image.view().height(), SIDE / scale, random),
            scale,
            Math.cos(angle),
            Math.sin(angle),
            random.nextBoolean() ? -1 : 1);
    AffineTransform toImage = placement.toImage();
    double sharpness = random.nextDouble() < 0.25 * variety ? random.nextDouble(0.45, 0.9) : 1;
    return new Crop(
        pixels(image.view(), toImage, scale * sharpness, variety, random),
        heads(image.heads(), toImage, scale),
        counted(image.ignored(), toImage));
  }

  /** Drawn from past both ends and clamped, or the image's edges would hardly ever be seen. */
  private static double centre(int image, double crop, SplittableRandom random) {
    double last = Math.max(0, image - crop);
    return Math.max(0, Math.min(last, random.nextDouble(-crop / 4, last + crop / 4))) + crop / 2;
  }

  /** The part that is needed is shrunk to {@code detail} first, as a view is, lest it alias. */
  private static View pixels(
      View image, AffineTransform toImage, double detail, double variety, SplittableRandom random) {
    Rectangle bounds = toImage.createTransformedShape(new Rectangle(SIDE, SIDE)).getBounds();
    Box region =
        new Box(bounds.x, bounds.y, bounds.width, bounds.height)
            .intersect(new Box(0, 0, image.width(), image.height()));
    View part = detail < 1 ? image.part(region).scaled(detail) : image.part(region);
    AffineTransform toPart =
        AffineTransform.getScaleInstance(
            (double) part.width() / region.width(), (double) part.height() / region.height());
    toPart.translate(-region.x(), -region.y());
    toPart.concatenate(toImage);

    Tint tint = Tint.random(random, 0.3 + 0.7 * variety);
    tint = random.nextDouble() < 0.12 * variety ? tint.grey() : tint;
    tint = random.nextDouble() < 0.15 * variety ? tint.dimmed(random) : tint;
    float noise = random.nextDouble() < 0.2 * variety ? random.nextFloat(12) : 0;
    byte[] bgr = new byte[SIDE * SIDE * 3];
    Arrays.fill(bgr, Tint.GREY);
    float[] at = new float[2];
    float[] colour = new float[3];
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
      int row = pixel / SIDE;
      at[0] = pixel % SIDE + 0.5f;
      at[1] = row + 0.5f;
      toPart.transform(at, 0, at, 0, 1);
      if (at[0] >= 0 && at[1] >= 0 && at[0] < part.width() && at[1] < part.height()) {
        Arrays.fill(colour, noise == 0 ? 0 : random.nextFloat(-noise, noise));
        part.addColourAt(at[0], at[1], colour);
        tint.apply(colour);
        for (int channel = 0; channel < 3; channel++) {
          bgr[pixel * 3 + channel] =
              (byte) Math.max(0, Math.min(255, (int) (colour[channel] + 0.5f)));
        }
      }
    }
    return new View(bgr, SIDE, SIDE);
  }

  private static List<LabelledHead> heads(
      List<LabelledHead> inImage, AffineTransform toImage, double scale) {
    AffineTransform toCrop;
    try {
      toCrop = toImage.createInverse();
    } catch (NoninvertibleTransformException e) {
      throw new IllegalArgumentException("A crop cannot have a scale of " + scale, e);
    }
    List<LabelledHead> heads = new ArrayList<>();
    for (LabelledHead head : inImage) {
      float[] at = {head.x(), head.y()};
      toCrop.transform(at, 0, at, 0, 1);
      if (at[0] >= 0 && at[1] >= 0 && at[0] < SIDE && at[1] < SIDE) {
        heads.add(new LabelledHead(at[0], at[1], (float) (head.height() * scale), head.trust()));
      }
    }
    return heads;
  }

  private static float[] counted(Mask ignored, AffineTransform toImage) {
    float[] counted = new float[CELLS * CELLS];
    float[] at = new float[2];
    for (int cell = 0; cell < counted.length; cell++) {
      int row = cell / CELLS;
      at[0] = (cell % CELLS + 0.5f) * CrowdBranch.STRIDE;
      at[1] = (row + 0.5f) * CrowdBranch.STRIDE;
      toImage.transform(at, 0, at, 0, 1);
      counted[cell] = ignored.contains((int) at[0], (int) at[1]) ? 0 : 1;
    }
    return counted;
  }
}
