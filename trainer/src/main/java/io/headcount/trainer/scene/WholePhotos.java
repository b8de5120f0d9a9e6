package io.headcount.trainer.scene;

import io.headcount.imaging.Box;
import io.headcount.imaging.ImageSize;
import io.headcount.trainer.data.Dataset;
import java.awt.geom.AffineTransform;
import java.util.SplittableRandom;

/**
 * Each photo whole, at the size that inference uses.
 *
 * @param turned whether to rotate it by a random angle and flip half, as the paper does leaves
 * @param variety how much scale and colour change, from 0 to 1; with any, half are flipped
 */
public record WholePhotos(int longSide, boolean turned, double variety) implements Scenes {
  @Override
  public Scene make(Dataset data, int index, SplittableRandom random) {
    Photo photo = Photo.of(data.load(index));
    ImageSize fitted = photo.view().sizeAt(longSide);
    double scale =
        Math.exp(0.25 * variety * random.nextDouble(-1, 1)) * longSide / photo.longSide();
    AffineTransform placement =
        AffineTransform.getTranslateInstance(fitted.width() / 2.0, fitted.height() / 2.0);
    if (turned || variety > 0) {
      placement.scale(random.nextBoolean() ? -1 : 1, 1);
    }
    if (turned) {
      placement.rotate(random.nextDouble(2 * Math.PI));
    }
    placement.scale(scale, scale);
    placement.translate(-photo.view().width() / 2.0, -photo.view().height() / 2.0);
    Collage collage = new Collage(fitted.width(), fitted.height());
    collage.draw(
        photo,
        placement,
        new Box(0, 0, fitted.width(), fitted.height()),
        Collage.Cut.ALL,
        Tint.random(random, variety));
    return collage.finish();
  }
}
