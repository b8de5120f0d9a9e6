package io.headcount.trainer.adapt;

import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.ris.internal.View;
import io.headcount.ris.internal.fcn.PeopleFcn;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.scene.Tint;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A frame at the size that the model sees, with its clicks moved along. */
record ClickedView(View view, List<HeadPoints.Point> heads) {
  /** The spread of a head's heat in cells: about how far a careful click is off. */
  private static final double SIGMA = 1.2;

  static ClickedView load(HeadPoints clicks, int longSide) {
    Picture picture = ImageDecoder.read(clicks.image(), longSide);
    View view = View.of(picture).fitted(longSide);
    double scaleX = (double) view.width() / picture.width();
    double scaleY = (double) view.height() / picture.height();
    return new ClickedView(
        view,
        clicks.points().stream()
            .map(point -> new HeadPoints.Point(point.x() * scaleX, point.y() * scaleY))
            .toList());
  }

  /** A random part, perhaps mirrored, in other light. Past the frame's edge it is grey. */
  ClickedView crop(int width, int height, SplittableRandom random) {
    int left = start(view.width(), width, random);
    int top = start(view.height(), height, random);
    boolean mirrored = random.nextBoolean();
    Tint tint = Tint.random(random, 0.5);
    byte[] bgr = new byte[width * height * 3];
    Arrays.fill(bgr, Tint.GREY);
    float[] colour = new float[3];
    for (int y = 0; y < Math.min(height, view.height()); y++) {
      for (int x = 0; x < Math.min(width, view.width()); x++) {
        for (int channel = 0; channel < 3; channel++) {
          colour[channel] = view.bgr()[((top + y) * view.width() + left + x) * 3 + channel] & 0xff;
        }
        tint.apply(colour);
        for (int channel = 0; channel < 3; channel++) {
          bgr[(y * width + (mirrored ? width - 1 - x : x)) * 3 + channel] =
              (byte) Math.max(0, Math.min(255, colour[channel]));
        }
      }
    }
    List<HeadPoints.Point> moved =
        heads.stream()
            .map(
                head ->
                    new HeadPoints.Point(
                        mirrored ? width - (head.x() - left) : head.x() - left, head.y() - top))
            .toList();
    return new ClickedView(new View(bgr, width, height), moved);
  }

  /** What the head map should be: a bump on each head. They add up, so that their sum counts. */
  float[] heat() {
    int columns = view.width() / PeopleFcn.STRIDE;
    int rows = view.height() / PeopleFcn.STRIDE;
    int reach = (int) Math.ceil(3 * SIGMA);
    float[] heat = new float[rows * columns];
    for (HeadPoints.Point head : heads) {
      double x = head.x() / PeopleFcn.STRIDE - 0.5;
      double y = head.y() / PeopleFcn.STRIDE - 0.5;
      for (int row = Math.max(0, (int) y - reach);
          row <= Math.min(rows - 1, (int) y + reach);
          row++) {
        for (int column = Math.max(0, (int) x - reach);
            column <= Math.min(columns - 1, (int) x + reach);
            column++) {
          double bump =
              Math.exp(
                  -((column - x) * (column - x) + (row - y) * (row - y)) / (2 * SIGMA * SIGMA));
          heat[row * columns + column] = (float) Math.min(1, heat[row * columns + column] + bump);
        }
      }
    }
    return heat;
  }

  /** Drawn from past both ends and clamped, or the frame's edges would hardly ever be seen. */
  private static int start(int frame, int crop, SplittableRandom random) {
    int last = Math.max(0, frame - crop);
    return Math.max(0, Math.min(last, random.nextInt(-crop / 2, last + crop / 2)));
  }
}
