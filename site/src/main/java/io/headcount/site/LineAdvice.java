package io.headcount.site;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Says why a line cannot count. The log, {@code doctor} and the editor all ask here. */
public final class LineAdvice {
  private static final Capture.Crop WHOLE = new Capture.Crop(0, 0, 1, 1);
  private static final int POINTS_TRIED = 20;

  /** About the least that a person can be found in, as a share of the picture. */
  private static final double ROOM = 0.05;

  private static final double SHORTEST = 0.01;

  private LineAdvice() {}

  /** A sentence for each of the camera's lines that cannot work. */
  public static List<String> on(Camera camera) {
    return camera.lines().stream().flatMap(line -> on(camera, line).stream()).toList();
  }

  /** The sentence for one line, which need not be the camera's yet; empty if it can work. */
  public static Optional<String> on(Camera camera, Line line) {
    return fault(camera, line).map(fault -> "Line " + line.id() + " cannot work: " + fault + ".");
  }

  private static Optional<String> fault(Camera camera, Line line) {
    Capture.Crop view = Objects.requireNonNullElse(camera.capture().crop(), WHOLE);
    double room = ROOM * (view.bottom() - view.top());
    if (length(line) < SHORTEST * (view.right() - view.left())) {
      return Optional.of("it is too short to walk through; draw it across the whole way");
    }
    if (allAlong(line, 0, point -> isOutside(view, point))) {
      return Optional.of("it lies outside the camera's crop; move it, or widen the crop");
    }
    if (camera.overhead() == null && allAlong(line, 0, point -> point.y() < view.top() + room)) {
      return Optional.of(
          "people cross with their feet, and whoever stands at the top of the picture is out of"
              + " it; move the line down by a person's height, or set overhead if the camera looks down");
    }
    Predicate<Point> ignored =
        point -> camera.ignore().stream().anyMatch(area -> area.contains(point));
    for (int side : new int[] {1, -1}) {
      if (allAlong(line, side * room / 2, ignored) && allAlong(line, side * 3 * room, ignored)) {
        return Optional.of(
            "people must be seen on both sides, and one is an ignored region; leave a step's room between them");
      }
    }
    return Optional.empty();
  }

  private static boolean isOutside(Capture.Crop view, Point point) {
    return point.x() < view.left() - SHORTEST
        || point.x() > view.right() + SHORTEST
        || point.y() < view.top() - SHORTEST
        || point.y() > view.bottom() + SHORTEST;
  }

  /** Whether the test holds all along the line, at a distance to its in side. */
  private static boolean allAlong(Line line, double aside, Predicate<Point> test) {
    double across = line.to().x() - line.from().x();
    double down = line.to().y() - line.from().y();
    double x = line.from().x() - aside * down / length(line);
    double y = line.from().y() + aside * across / length(line);
    return IntStream.range(0, POINTS_TRIED)
        .mapToDouble(i -> (i + 0.5) / POINTS_TRIED)
        .allMatch(share -> test.test(new Point(x + share * across, y + share * down)));
  }

  private static double length(Line line) {
    return Math.hypot(line.to().x() - line.from().x(), line.to().y() - line.from().y());
  }
}
