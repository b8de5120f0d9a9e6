package io.headcount.flink.model;

import io.headcount.common.Placement;
import io.headcount.events.Bbox;
import io.headcount.events.Person;
import io.headcount.events.Rle;
import io.headcount.imaging.Box;
import io.headcount.imaging.CocoRle;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.Segmentation;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Describes the model's instances for events, while the pixels are still at hand. */
public final class PersonEncoder {
  private static final double SHOULDERS = 0.15;
  private static final double HIPS = 0.5;
  private static final double ANKLES = 0.9;
  private static final int SAMPLES_A_SIDE = 12;

  private PersonEncoder() {}

  /**
   * Everyone that the model found in the picture, in the pixels of the frame that it is part of.
   */
  public static List<Person> of(Segmentation found, Picture picture, Placement placement) {
    return found.instances().stream().map(one -> person(one, picture, placement)).toList();
  }

  /** One person, with the colours of the clothes if the mask outlines them. */
  static Person person(Instance instance, Picture picture, Placement placement) {
    Mask mask = instance.mask();
    Mask placed = placement.place(mask);
    Person person =
        Person.of(
            instance.score(),
            bbox(placed.box()),
            new Rle(placed.frameHeight(), placed.frameWidth(), CocoRle.encode(placed)));
    Box body = instance.body();
    if (body != null) {
      return person.asHeadOf(bbox(placement.place(body)));
    }
    Optional<String> torso = meanColour(mask, picture, SHOULDERS, HIPS);
    Optional<String> legs = meanColour(mask, picture, HIPS, ANKLES);
    return torso.isPresent() && legs.isPresent()
        ? person.wearing(List.of(torso.get(), legs.get()))
        : person;
  }

  private static Bbox bbox(Box box) {
    return new Bbox(box.x(), box.y(), box.width(), box.height());
  }

  private static Optional<String> meanColour(
      Mask mask, Picture picture, double top, double bottom) {
    Box box = mask.box();
    byte[] bgr = picture.bgr();
    int columns = picture.pixels().getWidth();
    int rows = picture.pixels().getHeight();
    int[] sums = new int[3];
    int samples = 0;
    for (int i = 0; i < SAMPLES_A_SIDE; i++) {
      int y = box.y() + (int) (box.height() * (top + (bottom - top) * (i + 0.5) / SAMPLES_A_SIDE));
      for (int j = 0; j < SAMPLES_A_SIDE; j++) {
        int x = box.x() + (int) (box.width() * (j + 0.5) / SAMPLES_A_SIDE);
        if (mask.contains(x, y)) {
          int at = 3 * (y * rows / picture.height() * columns + x * columns / picture.width());
          for (int channel = 0; channel < 3; channel++) {
            sums[channel] += bgr[at + channel] & 0xff;
          }
          samples++;
        }
      }
    }
    if (samples == 0) {
      return Optional.empty();
    }
    byte[] rgb = {
      (byte) (sums[2] / samples), (byte) (sums[1] / samples), (byte) (sums[0] / samples)
    };
    return Optional.of("#" + HexFormat.of().formatHex(rgb));
  }
}
