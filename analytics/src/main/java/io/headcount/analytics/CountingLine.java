package io.headcount.analytics;

import io.headcount.site.Line;
import io.headcount.site.Point;
import java.util.Arrays;

/** A counting line in a frame of a known shape. Lengths are in frame heights. */
final class CountingLine {
  private static final double ROUNDING = 1e-9;
  private static final double NEAR_BORDER = 0.02;

  private final Line line;
  private final double frameWidth;
  private final double length;
  private final double alongX;
  private final double alongY;

  CountingLine(Line line, double frameWidth) {
    this.line = line;
    this.frameWidth = frameWidth;
    double across = (line.to().x() - line.from().x()) * frameWidth;
    double down = line.to().y() - line.from().y();
    length = Math.hypot(across, down);
    alongX = across / length;
    alongY = down / length;
  }

  String id() {
    return line.id();
  }

  /** A number that changes when the line is moved, and is the same in every process. */
  int place() {
    return Arrays.hashCode(
        new double[] {line.from().x(), line.from().y(), line.to().x(), line.to().y()});
  }

  /** The distance from the line, extended both ways; positive on its in side. */
  double depth(Point point) {
    return alongX * (point.y() - line.from().y()) - alongY * fromStartX(point);
  }

  /** How much of a move is towards the in side. */
  double inward(Point move) {
    return alongX * move.y() - alongY * move.x() * frameWidth;
  }

  /** Whether a step from one side to the other passes between the line's ends. */
  boolean between(Point from, Point to) {
    double share = depth(from) / (depth(from) - depth(to));
    Point meeting =
        new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
    double along = alongX * fromStartX(meeting) + alongY * (meeting.y() - line.from().y());
    return (along >= -ROUNDING || runsOut(line.from(), -NEAR_BORDER))
        && (along <= length + ROUNDING || runsOut(line.to(), NEAR_BORDER));
  }

  /** How much further from the line the point could move before it leaves the frame. */
  double roomBeyond(Point point) {
    double side = Math.signum(depth(point));
    return Math.min(
        room(point.x() * frameWidth, -alongY * side, frameWidth),
        room(point.y(), alongX * side, 1));
  }

  private static double room(double position, double heading, double frameSide) {
    // Sliding along an edge is not running into it.
    if (Math.abs(heading) < 0.5) {
      return Double.POSITIVE_INFINITY;
    }
    return ((heading > 0 ? frameSide : 0) - position) / heading;
  }

  /** A line that ends at the border goes on past it, where the feet of those nearest are. */
  private boolean runsOut(Point end, double onward) {
    double x = end.x() + onward * alongX / frameWidth;
    double y = end.y() + onward * alongY;
    return x < 0 || x > 1 || y < 0 || y > 1;
  }

  private double fromStartX(Point point) {
    return (point.x() - line.from().x()) * frameWidth;
  }
}
