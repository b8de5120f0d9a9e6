package io.headcount.site;

import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.util.List;

/** A part of the floor, in metres. It may have holes, and be in pieces. Immutable. */
public final class FloorRegion {
  private final Area shape;

  private FloorRegion(Area shape) {
    this.shape = shape;
  }

  /** All that lies within an outline. */
  public static FloorRegion within(List<Spot> corners) {
    Path2D outline = new Path2D.Double();
    outline.moveTo(corners.get(0).x(), corners.get(0).y());
    corners.forEach(corner -> outline.lineTo(corner.x(), corner.y()));
    return new FloorRegion(new Area(outline));
  }

  /** What a part of the picture shows. It must have straight edges, and lie below the horizon. */
  static FloorRegion shownIn(Shape part, Floor floor) {
    Path2D outline = new Path2D.Double();
    double[] corner = new double[6];
    for (PathIterator path = part.getPathIterator(null); !path.isDone(); path.next()) {
      int step = path.currentSegment(corner);
      Point2D spot = floor.homography().apply(corner[0], corner[1]);
      switch (step) {
        case PathIterator.SEG_MOVETO -> outline.moveTo(spot.getX(), spot.getY());
        case PathIterator.SEG_CLOSE -> outline.closePath();
        default -> outline.lineTo(spot.getX(), spot.getY());
      }
    }
    return new FloorRegion(new Area(outline));
  }

  public boolean contains(Spot spot) {
    return shape.contains(spot.x(), spot.y());
  }

  public FloorRegion minus(FloorRegion other) {
    Area rest = new Area(shape);
    rest.subtract(other.shape);
    return new FloorRegion(rest);
  }

  /** By the shoelace formula. Holes run the other way round, and so take themselves off. */
  public double squareMetres() {
    double twice = 0;
    double[] corner = new double[6];
    Point2D first = new Point2D.Double();
    Point2D last = new Point2D.Double();
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int step = path.currentSegment(corner);
      if (step == PathIterator.SEG_MOVETO) {
        first.setLocation(corner[0], corner[1]);
        last.setLocation(0, 0);
      } else if (step == PathIterator.SEG_LINETO) {
        // Measured from the first corner, the closing edge adds nothing.
        double x = corner[0] - first.getX();
        double y = corner[1] - first.getY();
        twice += last.getX() * y - x * last.getY();
        last.setLocation(x, y);
      }
    }
    return Math.abs(twice) / 2;
  }
}
