package io.headcount.trainer.scene;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import java.awt.geom.AffineTransform;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * Scatters small upright things that are not people, as posts, signs and bins are. Without them the
 * pasted crowds teach that any small upright patch of contrast is a person.
 */
final class Clutter {
  private static final double SHORTEST = 16;
  private static final double TALLEST = 64;

  private Clutter() {}

  /** The things take their texture from the photo's scenery. */
  static void scatter(Collage collage, Box region, Photo photo, SplittableRandom random) {
    for (int things = random.nextInt(4, 14); things > 0; things--) {
      double tall = Math.exp(random.nextDouble(Math.log(SHORTEST), Math.log(TALLEST)));
      double x = region.x() + random.nextDouble(region.width());
      double y = region.y() + random.nextDouble(region.height());
      int parts = random.nextInt(1, 4);
      for (int part = 0; part < parts; part++) {
        double high = tall / parts * random.nextDouble(0.6, 1.4);
        double wide = Math.max(2, tall * random.nextDouble(0.06, 0.55));
        drawPart(
            collage,
            new Rect((float) (x - wide / 2), (float) y, (float) (x + wide / 2), (float) (y + high)),
            photo,
            random);
        y += high;
      }
    }
  }

  private static void drawPart(Collage collage, Rect place, Photo photo, SplittableRandom random) {
    View view = photo.view();
    int across = Math.min(view.width(), (int) Math.ceil(3 * place.width()));
    int down = Math.min(view.height(), (int) Math.ceil(3 * place.height()));
    Box source =
        new Box(
            random.nextInt(view.width() - across + 1),
            random.nextInt(view.height() - down + 1),
            across,
            down);
    DoubleUnaryOperator halfWidthAt =
        switch (random.nextInt(4)) {
          case 0 -> depth -> Math.sqrt(depth * (1 - depth));
          case 1 -> depth -> 0.15 + 0.35 * depth;
          default -> depth -> 0.5;
        };
    Collage.Cut shape =
        (u, v) ->
            source.contains(u, v)
                && photo.labels()[v * view.width() + u] == Scene.BACKGROUND
                && Math.abs((u + 0.5 - source.x()) / across - 0.5)
                    <= halfWidthAt.applyAsDouble((v + 0.5 - source.y()) / down);
    AffineTransform placement = AffineTransform.getTranslateInstance(place.left(), place.top());
    placement.scale(place.width() / across, place.height() / down);
    placement.translate(-source.x(), -source.y());
    collage.draw(
        photo, placement, place.pixels(Short.MAX_VALUE, Short.MAX_VALUE), shape, paint(random));
  }

  /** From nearly black to nearly white, and now and then strongly coloured. */
  private static Tint paint(SplittableRandom random) {
    double spread = random.nextDouble() < 0.4 ? 0.45 : 0.03;
    DoubleSupplier gain = () -> 0.55 + spread * random.nextDouble(-1, 1);
    return new Tint(
        (float) gain.getAsDouble(),
        (float) gain.getAsDouble(),
        (float) gain.getAsDouble(),
        (float) random.nextDouble(-40, 150),
        1);
  }
}
