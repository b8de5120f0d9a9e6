package io.headcount.flink.model;

import io.headcount.common.Placement;
import io.headcount.common.flow.BlockMatching;
import io.headcount.common.flow.Pyramid;
import io.headcount.events.Bbox;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.events.Velocity;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures how one camera's people move, while the pixels are still at hand. It must be shown the
 * frames in order, and is not thread-safe.
 */
public final class OpticalFlow {
  /** Over a longer time, people change too much and may be anywhere. */
  private static final Duration LONGEST_GAP = Duration.ofMillis(600);

  /** A run, in body lengths a second. */
  private static final double FASTEST = 2;

  /** The share of an upright body that does not swing, and that a crowd hides last. */
  private static final double HEAD_AND_CHEST = 0.45;

  private static final double HEAD_AND_SHOULDERS = 0.25;

  private record Seen(Pyramid pyramid, Instant time, Placement placement) {}

  private @Nullable Seen last;

  /**
   * Returns the event with the velocity of each person who can be found in the frame before.
   *
   * @param instances the event's people, in the pixels of the picture
   * @param overhead whether the camera looks down, so that the top of a mask is no head
   */
  public MaskEvent measure(
      MaskEvent event,
      List<Instance> instances,
      Picture picture,
      Placement placement,
      boolean overhead) {
    Seen before = last;
    Seen now = new Seen(new Pyramid(picture), event.time(), placement);
    last = now;
    if (before == null || !before.placement().equals(placement)) {
      return event;
    }
    long millis = Duration.between(before.time(), now.time()).toMillis();
    if (millis <= 0 || millis > LONGEST_GAP.toMillis()) {
      return event;
    }
    double seconds = millis / 1000.0;
    List<Person> people = new ArrayList<>();
    for (int i = 0; i < instances.size(); i++) {
      Person person = event.instances().get(i);
      Bbox whole = person.standing();
      Mask mask = shapeOf(instances.get(i), overhead);
      Box region = overhead || instances.get(i).isHead() ? mask.box() : upperPart(mask.box());
      double run = FASTEST * seconds * Math.max(whole.width(), whole.height());
      // Where people look upright, the ground is shortened from top to bottom.
      boolean upright = !overhead && whole.height() >= 2 * whole.width();
      var reach = new BlockMatching.Move(run, upright ? run / 2 : run);
      people.add(
          BlockMatching.find(before.pyramid(), now.pyramid(), mask, region, reach)
              .map(
                  move ->
                      person.moving(
                          new Velocity(rounded(move.x() / seconds), rounded(move.y() / seconds))))
              .orElse(person));
    }
    return event.withInstances(people);
  }

  /** A head's mask is a mere dot, so the shoulders are added. */
  private static Mask shapeOf(Instance instance, boolean overhead) {
    Mask mask = instance.mask();
    Box body = instance.body();
    if (body == null || overhead) {
      return mask;
    }
    Box dot = mask.box();
    int height = Math.max(dot.height(), (int) (HEAD_AND_SHOULDERS * body.height()));
    Box bust = new Box(dot.x(), dot.y(), dot.width(), height);
    return Mask.filled(
        mask.frameWidth(),
        mask.frameHeight(),
        bust.intersect(new Box(0, 0, mask.frameWidth(), mask.frameHeight())));
  }

  /** Someone who is hidden from the chest down is taken whole. */
  private static Box upperPart(Box box) {
    int height = Math.max(box.width(), (int) (HEAD_AND_CHEST * box.height()));
    return new Box(box.x(), box.y(), box.width(), Math.min(box.height(), height));
  }

  private static double rounded(double speed) {
    return Math.round(10 * speed) / 10.0;
  }
}
