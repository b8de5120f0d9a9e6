package io.headcount.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.analytics.tracking.TrackedPerson;
import io.headcount.events.Dwell;
import io.headcount.site.Camera;
import io.headcount.site.Zone;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One frame's figures for the whole view and for each zone.
 *
 * @param occupancy of the whole view
 * @param dwell by zone
 */
record Readings(
    int occupancy, List<PlaceCount> places, Map<String, Dwell> dwell, WalkingSpeeds speeds) {

  static Readings of(
      Camera camera,
      List<TrackedPerson> people,
      Map<String, RecentCounts.Count> counts,
      RecentCounts recent,
      ZonesAndLines stays) {
    WalkingSpeeds speeds = WalkingSpeeds.of(camera, people);
    String view = PlaceCount.WHOLE_VIEW;
    int count = requireNonNull(counts.get(view)).all();
    int occupancy =
        recent.occupancy(view, (int) people.stream().filter(TrackedPerson::present).count());
    List<PlaceCount> places = new ArrayList<>();
    places.add(
        new PlaceCount(view, count, occupancy, DwellTally.NONE, speeds.in(view), camera.alert()));
    Map<String, Dwell> dwell = new LinkedHashMap<>();
    for (Zone zone : camera.zones()) {
      String id = zone.id();
      int standing = requireNonNull(counts.get(id)).all();
      DwellTally ongoing = stays.ongoingIn(zone);
      int inside = recent.occupancy(id, ongoing.people());
      places.add(
          new PlaceCount(id, standing, inside, stays.endedIn(zone), speeds.in(id), zone.alert()));
      dwell.put(id, ongoing.toDwell(inside));
    }
    return new Readings(occupancy, places, dwell, speeds);
  }
}
