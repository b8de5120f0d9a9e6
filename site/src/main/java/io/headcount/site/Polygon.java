package io.headcount.site;

import java.awt.geom.Path2D;
import java.io.Serializable;
import java.util.List;

/** A closed outline in the frame. It may be concave. */
public record Polygon(List<Point> corners) implements Serializable {
  static final Polygon WHOLE_FRAME =
      new Polygon(List.of(new Point(0, 0), new Point(1, 0), new Point(1, 1), new Point(0, 1)));

  private static final double JUST_INSIDE = 1 - 1e-9;

  public Polygon {
    corners = List.copyOf(corners);
  }

  /**
   * Whether the point is inside. A point on an edge that two polygons share is in just one of them,
   * and one on or past the frame's border is in the polygon that reaches the border there.
   */
  public boolean contains(Point point) {
    return outline().contains(intoFrame(point.x()), intoFrame(point.y()));
  }

  boolean enclosesNothing() {
    return new java.awt.geom.Area(outline()).isEmpty();
  }

  private static double intoFrame(double coordinate) {
    return Math.max(0, Math.min(JUST_INSIDE, coordinate));
  }

  Path2D outline() {
    Path2D path = new Path2D.Double(Path2D.WIND_NON_ZERO, corners.size() + 1);
    path.moveTo(corners.get(0).x(), corners.get(0).y());
    corners.subList(1, corners.size()).forEach(corner -> path.lineTo(corner.x(), corner.y()));
    path.closePath();
    return path;
  }
}
