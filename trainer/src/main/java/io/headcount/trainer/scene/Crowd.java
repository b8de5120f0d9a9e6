package io.headcount.trainer.scene;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.internal.image.Rect;
import io.headcount.trainer.data.Dataset;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Pastes people as a raised camera sees them: in knots, and smaller towards the top. */
final class Crowd {
  private static final int MOST_PHOTOS = 8;
  private static final int ENOUGH_PEOPLE = 9;
  private static final int MOST_FROM_A_PHOTO = 4;
  private static final int SHORTEST_CUT_OUT = 48;

  private final int width;
  private final int height;
  private final SplittableRandom random;
  private final double heightAtTop;
  private final double heightAtBottom;

  /** A cut-out and where the middle of its lower edge goes. */
  private record Figure(Photo photo, Box box, Collage.Cut cut, double x, double y, double tall) {}

  private record CutOut(Photo photo, int label) {
    Box box() {
      return photo.instances().get(label).box();
    }
  }

  Crowd(int width, int height, SplittableRandom random) {
    this.width = width;
    this.height = height;
    this.random = random;
    heightAtTop = height * random.nextDouble(0.09, 0.22);
    heightAtBottom = heightAtTop * random.nextDouble(1.3, 2.6);
  }

  void pasteInto(Collage collage, Dataset data) {
    List<CutOut> people = cutOuts(data);
    List<Figure> figures = new ArrayList<>();
    int count = Math.min(4 * people.size(), random.nextInt(8, 26));
    for (int i = 0; i < count; i++) {
      Figure person = person(people.get(i % people.size()), figures);
      figures.add(person);
      if (random.nextDouble() < 0.25) {
        figures.add(obstacle(person));
      }
    }
    figures.sort(Comparator.comparingDouble(Figure::y));
    figures.forEach(figure -> paste(collage, figure));
  }

  private List<CutOut> cutOuts(Dataset data) {
    List<CutOut> people = new ArrayList<>();
    for (int tried = 0; tried < MOST_PHOTOS && people.size() < ENOUGH_PEOPLE; tried++) {
      Photo photo = Photo.of(data.load(random.nextInt(data.size())));
      IntStream.range(0, photo.instances().size())
          .filter(label -> standsAlone(photo.instances().get(label)))
          .limit(MOST_FROM_A_PHOTO)
          .forEach(label -> people.add(new CutOut(photo, label)));
    }
    return people;
  }

  /** Large, upright and whole enough to be taken for a person out of context. */
  private static boolean standsAlone(Mask mask) {
    Box box = mask.box();
    return box.height() >= SHORTEST_CUT_OUT
        && box.height() > 1.2 * box.width()
        && mask.area() > 0.35 * box.area()
        && box.y() > 1
        && box.x() > 1
        && box.right() < mask.frameWidth() - 1;
  }

  private Figure person(CutOut cutOut, List<Figure> placed) {
    double x = random.nextDouble(width);
    double y = random.nextDouble(heightAtTop / 2, height + heightAtBottom / 4);
    if (!placed.isEmpty() && random.nextDouble() < 0.5) {
      Figure neighbour = placed.get(random.nextInt(placed.size()));
      x =
          neighbour.x()
              + (random.nextBoolean() ? 1 : -1) * neighbour.tall() * random.nextDouble(0.12, 0.45);
      y = neighbour.y() + neighbour.tall() * random.nextDouble(-0.35, 0.35);
    }
    Box box = cutOut.box();
    // A squat box holds someone seated or cut off, who is that much shorter.
    double standing = Math.min(1, 0.25 + 0.33 * box.height() / box.width());
    double tall =
        (heightAtTop + (heightAtBottom - heightAtTop) * Math.max(0, y) / height)
            * standing
            * random.nextDouble(0.85, 1.15);
    Photo photo = cutOut.photo();
    return new Figure(
        photo,
        box,
        (u, v) -> photo.labels()[v * photo.view().width() + u] == cutOut.label(),
        x,
        y,
        tall);
  }

  /**
   * A patch of scenery before someone's legs. It also shows that not all pasted edges are people.
   */
  private Figure obstacle(Figure person) {
    Photo photo = person.photo();
    int across = Math.max(1, (int) (photo.view().width() * random.nextDouble(0.1, 0.3)));
    int down =
        Math.max(
            1, Math.min(photo.view().height() / 2, (int) (across * random.nextDouble(0.5, 1.6))));
    Box box =
        new Box(
            random.nextInt(photo.view().width() - across + 1),
            random.nextInt(photo.view().height() - down + 1),
            across,
            down);
    Collage.Cut scenery =
        (u, v) ->
            box.contains(u, v) && photo.labels()[v * photo.view().width() + u] == Scene.BACKGROUND;
    return new Figure(
        photo,
        box,
        scenery,
        person.x() + person.tall() * random.nextDouble(-0.2, 0.2),
        person.y() + 2,
        person.tall() * random.nextDouble(0.3, 0.65));
  }

  private void paste(Collage collage, Figure figure) {
    double scale = figure.tall() / figure.box().height();
    double widening = random.nextDouble(0.9, 1.2);
    AffineTransform placement = AffineTransform.getTranslateInstance(figure.x(), figure.y());
    placement.rotate(random.nextDouble(-0.08, 0.08));
    placement.scale((random.nextBoolean() ? -scale : scale) * widening, scale);
    placement.translate(-Rect.of(figure.box()).centreX(), -figure.box().bottom());
    Box box = figure.box();
    Rectangle bounds =
        placement
            .createTransformedShape(new Rectangle(box.x(), box.y(), box.width(), box.height()))
            .getBounds();
    collage.draw(
        figure.photo(),
        placement,
        new Box(bounds.x, bounds.y, bounds.width, bounds.height),
        figure.cut(),
        Tint.random(random, 1));
  }
}
