package io.headcount.trainer.scene;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.image.Rect;
import io.headcount.trainer.data.Dataset;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Scenes for people. Photos mostly show a few large ones and cameras many small ones, so beside
 * plain crops there are mosaics of shrunken photos, and crowds pasted together from cut-outs.
 */
public record StreetScenes(int width, int height) implements Scenes {
  private static final double MOSAICS = 0.22;
  private static final double CROWDS = 0.28;
  private static final double CLUTTERED = 0.6;

  /** The scene width that the photo sizes below were chosen for. */
  private static final double NOMINAL_WIDTH = 448;

  @Override
  public Scene make(Dataset data, int index, SplittableRandom random) {
    Collage collage = new Collage(width, height);
    Photo photo = Photo.of(data.load(index));
    Box whole = new Box(0, 0, width, height);
    double kind = random.nextDouble();
    if (kind < MOSAICS) {
      int x = (int) (width * random.nextDouble(0.3, 0.7));
      int y = (int) (height * random.nextDouble(0.3, 0.7));
      fill(collage, new Box(0, 0, x, y), photo, 220, 640, random);
      for (Box tile :
          List.of(
              new Box(x, 0, width - x, y),
              new Box(0, y, x, height - y),
              new Box(x, y, width - x, height - y))) {
        fill(collage, tile, Photo.of(data.load(random.nextInt(data.size()))), 220, 640, random);
      }
    } else if (kind < MOSAICS + CROWDS) {
      fill(collage, whole, photo, 450, 800, random);
      new Crowd(width, height, random).pasteInto(collage, data);
    } else {
      fill(collage, whole, photo, 320, 800, random);
    }
    if (random.nextDouble() < CLUTTERED) {
      Clutter.scatter(collage, whole, photo, random);
    }
    return collage.finish();
  }

  /** Shows the photo in a region, scaled to a long side in the given range, around one instance. */
  private void fill(
      Collage collage,
      Box region,
      Photo photo,
      double shortest,
      double longest,
      SplittableRandom random) {
    double scale =
        Math.exp(random.nextDouble(Math.log(shortest), Math.log(longest)))
            * width
            / NOMINAL_WIDTH
            / photo.longSide();
    double stretch = Math.exp(random.nextDouble(-0.1, 0.1));
    Rect all = new Rect(0, 0, photo.view().width(), photo.view().height());
    Rect focus =
        photo.instances().isEmpty()
            ? all
            : Rect.of(photo.instances().get(random.nextInt(photo.instances().size())).box());
    AffineTransform placement =
        AffineTransform.getTranslateInstance(
            region.x() + region.width() / 2.0, region.y() + region.height() / 2.0);
    placement.rotate(random.nextDouble() < 0.25 ? random.nextDouble(-0.15, 0.15) : 0);
    placement.scale((random.nextBoolean() ? -scale : scale) * stretch, scale / stretch);
    placement.translate(
        -centre(focus.centreX(), region.width() / (scale * stretch), all.width(), random),
        -centre(focus.centreY(), region.height() / (scale / stretch), all.height(), random));
    collage.draw(photo, placement, region, Collage.Cut.ALL, Tint.random(random, 1));
  }

  /** The middle of a crop near {@code focus} that wastes as little of itself as it can. */
  private static double centre(double focus, double crop, double photo, SplittableRandom random) {
    double wanted = focus + crop * random.nextDouble(-0.3, 0.3);
    return Math.max(
        Math.min(crop / 2, photo - crop / 2),
        Math.min(Math.max(crop / 2, photo - crop / 2), wanted));
  }
}
