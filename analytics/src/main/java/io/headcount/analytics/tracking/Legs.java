package io.headcount.analytics.tracking;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Draws one frame's part of each path, and presumes the short stretches that nobody saw. */
final class Legs {
  /** Nobody is found with less than half a body in view, so paths are drawn on to the border. */
  private static final double TO_BORDER_SECONDS = 0.7;

  /** How far past the border that goes, in body lengths. */
  private static final double PAST_BORDER = 0.05;

  /** How long someone is taken to walk on who is lost behind others. */
  private static final double LOST_SECONDS = 1;

  /** How long someone who comes out from behind others is taken to have walked there. */
  private static final double EMERGING_SECONDS = 0.5;

  /** In body lengths a second. Anything slower may be a sway. */
  private static final double SLOWEST = 0.1;

  /** So many others around a person are a crowd. */
  private static final int CROWD = 4;

  private record Unseen(Vector velocity, double seconds) {}

  private final View view;
  private final long now;
  private final List<Measurement> visible;

  Legs(View view, long now, List<Measurement> visible) {
    this.view = view;
    this.now = now;
    this.visible = visible;
  }

  /** The path of a track that has only now been confirmed, drawn back by the latest estimate. */
  Leg first(Track track) {
    double age = (now - track.firstSeen()) / 1000.0;
    Vector foot = track.foot(view);
    Vector start = foot.minus(track.motion().velocity(view).times(age));
    if (!track.presumed()) {
      BoxFilter born = track.motion().after(-age, view);
      double emerging = isInCrowd(born, true) ? EMERGING_SECONDS : 0;
      Unseen before = unseen(born, start, -1, emerging);
      start = start.plus(before.velocity().times(before.seconds()));
    }
    return new Leg(
        view.fractions(start), view.fractions(foot), view.fractions(foot.minus(start)), false);
  }

  /** Null if the track is not confirmed, or nothing can be said of where the person is. */
  @Nullable Leg latest(Track before, Track track, int instance) {
    if (!track.confirmed()) {
      return null;
    }
    if (instance == TrackedPerson.HIDDEN) {
      return presumed(track);
    }
    Vector foot = track.foot(view);
    long millis = now - before.lastSeen();
    if (millis > Track.MISS_MILLIS) {
      return leg(foot, foot.minus(before.foot(view)), false);
    }
    // The filter's velocity is bent by every mask that jumps to a neighbour; the flow is not.
    Vector flow = visible.get(instance).flow();
    BoxFilter motion = track.motion();
    boolean missed = millis > 1500 * view.gap();
    Vector velocity = flow == null || missed ? motion.velocity(view) : motion.ofFeet(flow, view);
    return leg(foot, velocity.times(millis / 1000.0), flow != null && !missed);
  }

  private @Nullable Leg presumed(Track track) {
    double hidden = (now - track.lastSeen()) / 1000.0;
    if (hidden - view.gap() >= LOST_SECONDS || track.speed(view) < SLOWEST) {
      return null;
    }
    Vector foot = track.foot(view);
    boolean lost = isInCrowd(track.expectedAt(now, view), false);
    Unseen after =
        unseen(track.motion(), foot, 1, lost ? Math.min(LOST_SECONDS, track.credit() / 1000.0) : 0);
    if (after.seconds() <= 0 || hidden - view.gap() >= after.seconds()) {
      return null;
    }
    Vector end = foot.plus(after.velocity().times(Math.min(hidden, after.seconds())));
    return leg(end, after.velocity().times(view.gap()), false);
  }

  /**
   * At the border the path goes straight out, and so meets only the lines along that border.
   *
   * @param way 1 for the stretch after the last sighting, and -1 for that before the first
   * @param inside how long the stretch is if it is not at the border
   */
  private Unseen unseen(BoxFilter box, Vector foot, int way, double inside) {
    boolean atBorder = box.passesBorder(view, way);
    Vector velocity = atBorder ? box.overBorder(view, way) : box.velocity(view).times(way);
    double room = view.secondsToLeave(foot, velocity, PAST_BORDER * box.body());
    return new Unseen(velocity, Math.min(room, atBorder ? TO_BORDER_SECONDS : inside));
  }

  /** Among few, whoever is hidden is soon seen again, or has turned into a door. */
  private boolean isInCrowd(BoxFilter box, boolean seen) {
    int self = seen ? 1 : 0;
    return Throng.around(box.centre(), box.body(), visible) - self >= CROWD
        && visible.stream().filter(box::behind).count() > self;
  }

  /** The last step of a head that is not followed. Over many heads, these add up to their flow. */
  Optional<Leg> inThrong(Measurement head) {
    Vector flow = head.flow();
    if (flow == null || flow.length() < SLOWEST * head.body()) {
      return Optional.empty();
    }
    BoxFilter body = BoxFilter.startingAt(head, view);
    Vector step = body.ofFeet(flow, view).times(view.gap());
    Vector foot = view.foot(body);
    return Optional.of(
        new Leg(
            view.fractions(foot.minus(step)), view.fractions(foot), view.fractions(step), true));
  }

  private Leg leg(Vector end, Vector walked, boolean measured) {
    return new Leg(null, view.fractions(end), view.fractions(walked), measured);
  }
}
