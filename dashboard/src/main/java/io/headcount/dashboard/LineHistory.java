package io.headcount.dashboard;

import io.headcount.site.Camera;
import io.headcount.site.Line;
import io.headcount.site.Point;
import io.headcount.site.SiteRevision;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * Since when each line has lain where it lies. What was counted before that was counted on another
 * line or on none, and cannot be audited against this one.
 */
final class LineHistory {
  private record Place(String camera, Point from, Point to) {}

  private Map<Place, Instant> drawn = Map.of();

  void follow(SiteRevision revision) {
    Map<Place, Instant> next = new HashMap<>();
    for (Camera camera : revision.site().cameras()) {
      for (Line line : camera.lines()) {
        Instant known = since(camera.id(), line);
        // The dashboard's own file, whose time is the epoch, says nothing of the job's past.
        next.put(
            place(camera.id(), line), known.equals(Instant.EPOCH) ? revision.applied() : known);
      }
    }
    drawn = next;
  }

  Instant since(String camera, Line line) {
    return drawn.getOrDefault(place(camera, line), Instant.EPOCH);
  }

  private static Place place(String camera, Line line) {
    return new Place(camera, line.from(), line.to());
  }
}
