package io.headcount.trainer.scorer;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.data.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Makes the scorer's examples: each photo as it is, and then scenes that are put together. */
public final class Mosaics {
  /** The share of scenes that show one image, and the most panels on a side of the others. */
  private static final double SINGLE = 0.4;

  private static final int MOST_PANELS = 3;

  /** The share of scenes with a crowd. Half of the panels of such a scene show one. */
  private static final double CROWDED = 0.6;

  /** The share of crowded scenes of four panels with a whole crowd in each, denser than any one. */
  private static final double PACKED = 0.8;

  /** The share of the other crowds in a mosaic that are shrunk to fit their panel. */
  private static final double DISTANT = 0.35;

  /**
   * The share of the panels without a crowd that show a photo of nobody which has fooled the model.
   */
  private static final double CLUTTERED = 0.6;

  /** A scene has from the least to the most of these pixels for each of the first view's. */
  private static final double LEAST_DETAIL = 0.6;

  private static final double MOST_DETAIL = 1.5;

  /**
   * Crowds and clutter are enlarged by up to this much, so that a little shows as well as a lot.
   */
  private static final double MOST_ZOOM = 2.4;

  /**
   * A photo with more hypotheses than this that fit no label is taken to show an unlabelled crowd.
   */
  private static final int MOST_WRONG = 40;

  private final List<HeadPoints> clicked;
  private final Dataset photos;
  private final Examples examples;
  private final int longSide;
  private final List<Integer> complete = new ArrayList<>();
  private final List<Integer> clutter = new ArrayList<>();

  /** Takes the long side of the model's first view. */
  public Mosaics(List<HeadPoints> clicked, Dataset photos, Examples examples, int longSide) {
    this.clicked = clicked;
    this.photos = photos;
    this.examples = examples;
    this.longSide = longSide;
  }

  /** One photo, unless its labels seem incomplete. Only those that pass here go into scenes. */
  public Optional<Example> admit(int index, SplittableRandom random) {
    Sample photo = photos.load(index);
    Picture picture = photo.picture();
    Mosaic whole = new Mosaic(picture.width(), picture.height());
    whole.add(photo, new Box(0, 0, picture.width(), picture.height()), 1, random);
    Example example = examples.of(whole.picture(), whole.readings());
    long wrong = example.targets().length - Math.round(example.found());
    if (wrong > MOST_WRONG) {
      return Optional.empty();
    }
    complete.add(index);
    if (photo.instances().isEmpty() && wrong > 1) {
      clutter.add(index);
    }
    return Optional.of(example);
  }

  /** Draws a scene, and has the model look at it. */
  public Example draw(SplittableRandom random) {

    int width = (int) (longSide * random.nextDouble(LEAST_DETAIL, MOST_DETAIL));
    int height = width * 3 / 4;
    boolean single = random.nextDouble() < SINGLE;
    int columns = single ? 1 : random.nextInt(2, MOST_PANELS + 1);
    int rows = single ? 1 : random.nextInt(columns - 1, columns + 1);
    boolean crowded = !clicked.isEmpty() && random.nextDouble() < CROWDED;
    boolean packed = crowded && columns == 2 && rows == 2 && random.nextDouble() < PACKED;
    Mosaic scene = new Mosaic(width, height);
    for (int i = 0; i < rows * columns; i++) {
      int left = i % columns * width / columns;
      int top = i / columns * height / rows;
      Box panel =
          new Box(
              left,
              top,
              (i % columns + 1) * width / columns - left,
              (i / columns + 1) * height / rows - top);
      double shown = width * Math.max(1, Math.pow(MOST_ZOOM, random.nextDouble(-0.3, 1)));
      if (crowded && (single || packed || random.nextBoolean())) {
        HeadPoints clicks = anyOf(clicked, random);
        boolean distant = packed || (!single && random.nextDouble() < DISTANT);
        Picture image = ImageDecoder.read(clicks.image());
        scene.add(image, clicks.points(), panel, distant ? 0 : shown / longSide(image), random);
      } else {
        addPhoto(scene, panel, single, shown / columns, random);
      }
    }
    return examples.of(scene.picture(), scene.readings());
  }

  /** Clutter is shown with a long side of {@code shown}, and any other photo to fit the panel. */
  private void addPhoto(
      Mosaic scene, Box panel, boolean alone, double shown, SplittableRandom random) {
    if (!clutter.isEmpty() && (alone || random.nextDouble() < CLUTTERED)) {
      Sample photo = photos.load(anyOf(clutter, random));
      scene.add(photo, panel, shown / longSide(photo.picture()), random);
    } else {
      scene.add(photos.load(anyOf(complete, random)), panel, 0, random);
    }
  }

  private static int longSide(Picture picture) {
    return Math.max(picture.width(), picture.height());
  }

  private static <T> T anyOf(List<T> items, SplittableRandom random) {
    if (items.isEmpty()) {
      throw new BadInputException(
          "The model finds far more people in each photo than are labelled.");
    }
    return items.get(random.nextInt(items.size()));
  }
}
