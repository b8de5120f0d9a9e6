package io.headcount.analytics.tracking;

/**
 * Knows a walker again who has lingered out of sight, in a doorway or behind a pillar. They come
 * out a little further along their way, as tall as they were and in the same clothes.
 */
final class Reappearance {
  private static final long LONGEST_MILLIS = 20_000;

  /** In body lengths a second; whoever was slower was not on their way anywhere. */
  private static final double SLOWEST = 0.15;

  /** The length and half the width of the way on which they are awaited, in body lengths. */
  private static final double AHEAD = 3;

  private static final double ASIDE = 0.5;

  private static final double MOST_LOG_HEIGHT = 0.25;
  private static final double MOST_CLOTHES_SURPRISE = 5;

  private Reappearance() {}

  static boolean isAwaited(Track track, View view, long now) {
    return track.confirmed()
        && !track.head()
        && track.credit() >= Track.MISS_MILLIS
        && now - track.lastSeen() <= LONGEST_MILLIS
        && 1000 * view.gap() <= Track.REMEMBER_MILLIS
        && track.speed(view) >= SLOWEST;
  }

  /** Positive if the sighting may be this person, and the greater the likelier. */
  static double gain(Track track, Measurement seen, View view, long now) {
    if (seen.head()
        || seen.cut().covered()
        || now - track.lastSeen() <= Track.MISS_MILLIS
        || !isAwaited(track, view, now)) {
      return 0;
    }
    BoxFilter last = track.motion();
    BoxFilter found = BoxFilter.startingAt(seen, view);
    Vector velocity = last.velocity(view);
    Vector heading = velocity.times(1 / velocity.length());
    Vector way = view.foot(found).minus(view.foot(last));
    double furthest =
        Math.min(AHEAD * last.body(), velocity.length() * (now - track.lastSeen()) / 1000);
    Vector nearest = heading.times(Math.max(0, Math.min(furthest, way.dot(heading))));
    double aside = way.minus(nearest).length() / (ASIDE * last.body());
    double size = Math.log(found.height() / last.height()) / MOST_LOG_HEIGHT;
    Vector flow = seen.flow();
    if (flow != null && flow.dot(heading) < 0) {
      return 0;
    }
    return 1 - aside * aside - size * size - track.clothesSurprise(seen) / MOST_CLOTHES_SURPRISE;
  }
}
