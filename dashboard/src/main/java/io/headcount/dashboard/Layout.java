package io.headcount.dashboard;

import io.headcount.site.Camera;
import io.headcount.site.CrowdLimit;
import io.headcount.site.Point;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a camera's settings that a browser may see. */
record Layout(List<Shape> shapes, @Nullable Limit alert) {

  enum Kind {
    ZONE,
    LINE,
    IGNORE
  }

  record Shape(Kind kind, String id, List<Point> points, @Nullable Limit alert) {}

  record Limit(int above, double seconds, int clearAt) {}

  static Layout of(Camera camera) {
    List<Shape> shapes = new ArrayList<>();
    for (var zone : camera.zones()) {
      shapes.add(new Shape(Kind.ZONE, zone.id(), zone.polygon().corners(), limit(zone.alert())));
    }
    for (var line : camera.lines()) {
      shapes.add(new Shape(Kind.LINE, line.id(), List.of(line.from(), line.to()), null));
    }
    for (var area : camera.ignore()) {
      shapes.add(new Shape(Kind.IGNORE, "", area.corners(), null));
    }
    return new Layout(List.copyOf(shapes), limit(camera.alert()));
  }

  private static @Nullable Limit limit(@Nullable CrowdLimit alert) {
    return alert == null
        ? null
        : new Limit(alert.above(), alert.lasting().toMillis() / 1000.0, alert.clearAt());
  }
}
