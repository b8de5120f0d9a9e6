package io.headcount.dashboard;

import static java.util.Objects.requireNonNull;

import io.headcount.site.Camera;
import io.headcount.site.CrowdLimit;
import io.headcount.site.Line;
import io.headcount.site.Point;
import io.headcount.site.Polygon;
import io.headcount.site.Zone;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The part of a camera's settings that a browser may see. */
record Layout(List<Shape> shapes, @Nullable Limit alert) {

  enum Kind {
    ZONE,
    LINE,
    IGNORE
  }

  record Shape(Kind kind, String id, List<Point> points, @Nullable Limit alert) {
    Shape {
      points = List.copyOf(points);
      if (requireNonNull(kind) == Kind.LINE && points.size() != 2) {
        throw new IllegalArgumentException("A line has two ends");
      }
      id = id.strip();
    }
  }

  record Limit(int above, double seconds, int clearAt) {}

  Layout {
    shapes = List.copyOf(shapes);
  }

  /** The camera with these shapes and limits in place of its own. */
  Camera on(Camera camera) {
    return camera.withShapes(
        all(Kind.ZONE, it -> new Zone(it.id(), new Polygon(it.points()), limit(it.alert()))),
        all(Kind.LINE, it -> new Line(it.id(), it.points().get(0), it.points().get(1))),
        all(Kind.IGNORE, it -> new Polygon(it.points())),
        limit(alert));
  }

  private <T> List<T> all(Kind kind, Function<Shape, T> made) {
    return shapes.stream().filter(shape -> shape.kind() == kind).map(made).toList();
  }

  private static @Nullable CrowdLimit limit(@Nullable Limit alert) {
    return alert == null
        ? null
        : new CrowdLimit(
            alert.above(), Duration.ofMillis(Math.round(1000 * alert.seconds())), alert.clearAt());
  }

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
