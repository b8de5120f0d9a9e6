package io.headcount.trainer.scorer;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.Resizer;
import io.headcount.ris.internal.image.View;
import io.headcount.trainer.data.HeadPoints.Point;
import io.headcount.trainer.data.Sample;
import io.headcount.trainer.evaluation.Labels;
import io.headcount.trainer.scene.Tint;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * A scene for the scorer: parts of labelled images side by side, as some camera might show them.
 * Photos so come out as small as a camera's people are, and clutter comes to lie beside crowds.
 */
final class Mosaic {
  /** A label of which less shows is neither a person nor a fault. */
  private static final double LEAST_SHOWN = 0.5;

  /** An instance that overlaps a labelled box by this much is half right. */
  private static final double LOOSE_IOU = 0.25;

  /** A head is half right in this upper share of a labelled box, whatever its body. */
  private static final double HEAD_DEPTH = 0.35;

  /** Photos of people often leave out those in the distance, under this share of their height. */
  private static final double UNLABELLED = 0.15;

  private final BufferedImage canvas;
  private final List<Point> heads = new ArrayList<>();
  private final List<Box> boxes = new ArrayList<>();
  private final List<Predicate<Instance>> excuses = new ArrayList<>();

  /** From an image's pixels to the canvas's, for the part of it that fills a panel. */
  private record Cut(Rect part, Box panel, boolean mirrored) {
    float x(double inImage) {
      float share = (float) (inImage - part.left()) / part.width();
      return panel.x() + panel.width() * (mirrored ? 1 - share : share);
    }

    float y(double inImage) {
      return panel.y() + panel.height() * (float) (inImage - part.top()) / part.height();
    }

    Box of(Box box) {
      return Rect.point(x(box.x()), y(box.y()))
          .span(Rect.point(x(box.right()), y(box.bottom())))
          .rounded();
    }

    boolean shows(Instance found) {
      Rect box = Rect.of(found.mask().box());
      return panel.contains((int) box.centreX(), (int) box.centreY());
    }

    boolean showsOn(Mask region, Instance found) {
      Rect box = Rect.of(found.mask().box());
      float share = (box.centreX() - panel.x()) / panel.width();
      return shows(found)
          && region.contains(
              (int) (part.left() + part.width() * (mirrored ? 1 - share : share)),
              (int) (part.top() + part.height() * (box.centreY() - panel.y()) / panel.height()));
    }
  }

  Mosaic(int width, int height) {
    canvas = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
  }

  /** Fills a panel from a clicked image, enlarged by {@code scale} or by as much as that takes. */
  void add(Picture image, List<Point> points, Box panel, double scale, SplittableRandom random) {
    Cut cut = paint(image, panel, scale, random);
    points.stream()
        .filter(at -> cut.part.contains((float) at.x(), (float) at.y()))
        .forEach(at -> heads.add(new Point(cut.x(at.x()), cut.y(at.y()))));
    if (!points.isEmpty() && cut.part.top() > 0) {
      // Whoever has their head above the part has no click in it.
      Box top = new Box(panel.x(), panel.y(), panel.width(), 3);
      excuses.add(found -> !found.isHead() && !found.mask().box().intersect(top).isEmpty());
    }
  }

  /** The same from a photo. */
  void add(Sample sample, Box panel, double scale, SplittableRandom random) {
    Cut cut = paint(sample.picture(), panel, scale, random);
    for (Mask person : sample.instances()) {
      Box whole = cut.of(person.box());
      Box shown = whole.intersect(panel);
      if (shown.area() >= LEAST_SHOWN * whole.area()) {
        boxes.add(shown);
      } else {
        excuses.add(found -> cut.showsOn(person, found));
      }
    }
    excuses.add(found -> cut.showsOn(sample.ignored(), found));
    if (!sample.instances().isEmpty()) {
      double least = UNLABELLED * sample.picture().height() * panel.height() / cut.part.height();
      excuses.add(
          found -> found.body() != null && found.body().height() < least && cut.shows(found));
    }
  }

  Picture picture() {
    return Picture.of(canvas);
  }

  /** The labels read as {@code evaluate} reads them, and then loosely. */
  List<Labels> readings() {
    List<Predicate<Instance>> strict = new ArrayList<>(Labels.ofHeads(heads, true).people());
    List<Predicate<Instance>> loose = new ArrayList<>(strict);
    strict.addAll(Labels.ofBoxes(boxes, Labels.BOX_IOU).people());
    Iterator<Predicate<Instance>> overlaps = Labels.ofBoxes(boxes, LOOSE_IOU).people().iterator();
    boxes.forEach(box -> loose.add(overlaps.next().or(found -> isHeadOf(box, found))));
    Predicate<Instance> excused = found -> excuses.stream().anyMatch(one -> one.test(found));
    return List.of(new Labels(strict, excused), new Labels(loose, excused));
  }

  private static boolean isHeadOf(Box person, Instance found) {
    Rect dot = Rect.of(found.mask().box());
    return found.isHead()
        && person.contains((int) dot.centreX(), (int) dot.centreY())
        && dot.centreY() < person.y() + HEAD_DEPTH * person.height();
  }

  private Cut paint(Picture image, Box panel, double wanted, SplittableRandom random) {
    double filling =
        Math.max((double) panel.width() / image.width(), (double) panel.height() / image.height());
    double scale = Math.max(wanted, filling);
    int width = (int) Math.max(1, Math.min(image.width(), Math.round(panel.width() / scale)));
    int height = (int) Math.max(1, Math.min(image.height(), Math.round(panel.height() / scale)));
    Box part =
        new Box(
            random.nextInt(image.width() - width + 1),
            random.nextInt(image.height() - height + 1),
            width,
            height);
    Cut cut = new Cut(Rect.of(part), panel, random.nextBoolean());
    byte[] from = Resizer.resize(View.of(image).part(part), panel.width(), panel.height()).bgr();
    byte[] to = picture().bgr();
    Tint tint = Tint.ofAnyCamera(random, 0.5);
    float[] colour = new float[3];
    for (int y = 0, at = 0; y < panel.height(); y++) {
      for (int x = 0; x < panel.width(); x++) {
        for (int channel = 0; channel < 3; channel++) {
          colour[channel] = from[at++] & 0xff;
        }
        tint.apply(colour);
        int column = cut.mirrored ? panel.right() - 1 - x : panel.x() + x;
        for (int channel = 0; channel < 3; channel++) {
          to[((panel.y() + y) * canvas.getWidth() + column) * 3 + channel] =
              (byte) Math.max(0, Math.min(255, Math.round(colour[channel])));
        }
      }
    }
    return cut;
  }
}
