package io.headcount.analytics;

import io.headcount.analytics.tracking.TrackedPerson;
import io.headcount.site.Camera;
import io.headcount.site.Floor;
import io.headcount.site.Point;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How fast the people of one frame walk over the floor, by place. */
final class WalkingSpeeds {
  static final WalkingSpeeds NONE = new WalkingSpeeds();

  /** In metres a second. Slower is someone who stands and sways, and faster a tracking error. */
  private static final double SLOWEST = 0.2;

  private static final double FASTEST = 6;

  /** Short enough for the perspective not to change along the step. */
  private static final double STEP_SECONDS = 0.1;

  private final Map<String, SpeedTally> places = new HashMap<>();

  private WalkingSpeeds() {}

  static WalkingSpeeds of(Camera camera, List<TrackedPerson> people) {
    Floor floor = camera.floor();
    if (floor == null) {
      return NONE;
    }
    WalkingSpeeds speeds = new WalkingSpeeds();
    for (TrackedPerson person : people) {
      double speed = person.visible() && person.confirmed() ? speedOf(person, floor) : 0;
      if (speed >= SLOWEST && speed <= FASTEST) {
        SpeedTally one = new SpeedTally(1, speed);
        speeds.places.merge(PlaceCount.WHOLE_VIEW, one, SpeedTally::plus);
        camera.zones().stream()
            .filter(zone -> zone.polygon().contains(person.foot()))
            .forEach(zone -> speeds.places.merge(zone.id(), one, SpeedTally::plus));
      }
    }
    return speeds;
  }

  private static double speedOf(TrackedPerson person, Floor floor) {
    Point ahead =
        new Point(
            person.foot().x() + STEP_SECONDS * person.velocity().x(),
            person.foot().y() + STEP_SECONDS * person.velocity().y());
    return floor.metresBetween(person.foot(), ahead).orElse(0) / STEP_SECONDS;
  }

  SpeedTally in(String place) {
    return places.getOrDefault(place, SpeedTally.NONE);
  }

  /** The mean of each zone in which someone walks. */
  Map<String, Double> byZone(Camera camera) {
    Map<String, Double> means = new LinkedHashMap<>();
    camera.zones().forEach(zone -> means.compute(zone.id(), (id, none) -> in(id).mean()));
    return means;
  }
}
