package io.headcount.site;

import io.headcount.imaging.BadInputException;
import java.awt.geom.Point2D;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The flat floor in a camera's picture. It is measured up to ten times as far from the camera as
 * its furthest mark: nearer the horizon, a pixel stands for metres.
 *
 * @param homography from the picture to metres, scaled so that a point's weight is at least 1 as
 *     far as the floor is measured
 */
public record Floor(List<Mark> marks, Homography homography) implements Serializable {
  /** A point of the picture whose place on the floor is known. */
  public record Mark(Point at, Spot metres) implements Serializable {}

  public Floor {
    marks = List.copyOf(marks);
  }

  /**
   * Fits a floor to four or more marks.
   *
   * @throws BadInputException with the reason, if they cannot be a floor
   */
  public static Floor of(List<Mark> marks) {
    return new Floor(marks, new FloorFit(marks).checked());
  }

  /** Where a point lies on the floor; nothing if it is too near the horizon, or above it. */
  public Optional<Spot> toMetres(Point point) {
    if (homography.weight(point.x(), point.y()) < 1) {
      return Optional.empty();
    }
    Point2D spot = homography.apply(point.x(), point.y());
    return Optional.of(new Spot(spot.getX(), spot.getY()));
  }

  /** Where a spot shows, even outside the frame; nothing if it is too far, or behind the camera. */
  public Optional<Point> toPicture(Spot spot) {
    Point2D point = homography.inverse().apply(spot.x(), spot.y());
    return homography.weight(point.getX(), point.getY()) >= 1
        ? Optional.of(new Point(point.getX(), point.getY()))
        : Optional.empty();
  }

  /** The distance along the floor, if both points are on it. */
  public OptionalDouble metresBetween(Point from, Point to) {
    return toMetres(from)
        .flatMap(start -> toMetres(to).map(end -> OptionalDouble.of(start.metresTo(end))))
        .orElse(OptionalDouble.empty());
  }
}
