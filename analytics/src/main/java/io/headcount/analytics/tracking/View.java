package io.headcount.analytics.tracking;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.site.Camera;
import io.headcount.site.Capture;
import io.headcount.site.Point;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a camera sees people at one frame.
 *
 * @param width the frame's, in frame heights
 * @param topLeft with the next, the corners of the part that is analysed
 * @param pixel the side of one, in frame heights
 * @param gap the seconds since the frame before
 * @param nadir the point below a camera that looks down
 */
record View(
    double width,
    Vector topLeft,
    Vector bottomRight,
    double pixel,
    double gap,
    @Nullable Vector nadir,
    Perspective perspective) {
  /** Seen from the side, people are at least this many times as tall as wide. */
  private static final double UPRIGHT = 1.7;

  private static final Capture.Crop WHOLE = new Capture.Crop(0, 0, 1, 1);

  static View of(Camera camera, DetectedFrame frame, double gap, Perspective perspective) {
    double width = (double) frame.width() / frame.height();
    Point below = camera.overhead();
    Vector nadir = below == null ? null : new Vector(below.x() * width, below.y());
    Capture.Crop part = Objects.requireNonNullElse(camera.capture().crop(), WHOLE);
    return new View(
        width,
        new Vector(part.left() * width, part.top()),
        new Vector(part.right() * width, part.bottom()),
        1.0 / frame.height(),
        gap,
        nadir,
        perspective);
  }

  /** Whether the top of such a box is a head, with the feet a body's height below it. */
  boolean showsUpright(double top, double boxWidth, double boxHeight) {
    return nadir == null && (boxHeight >= UPRIGHT * boxWidth || perspective.at(top) != null);
  }

  /** The bottom centre of the whole body's box; from above, its end that is nearest the nadir. */
  Vector foot(BoxFilter box) {
    Vector centre = box.centre();
    if (nadir == null) {
      return new Vector(centre.x(), centre.y() + box.height() / 2);
    }
    Vector way = nadir.minus(centre);
    double toEdge = Math.min(box.width() / Math.abs(way.x()), box.height() / Math.abs(way.y())) / 2;
    // Right under the lens the body covers the feet, which so pass the nadir with no jump.
    return centre.plus(way.times(Math.min(toEdge, 0.5)));
  }

  /** The time until a moving point is a margin outside the part that is analysed. */
  double secondsToLeave(Vector place, Vector velocity, double margin) {
    double across = velocity.x() < 0 ? place.x() - topLeft.x() : bottomRight.x() - place.x();
    double down = velocity.y() < 0 ? place.y() - topLeft.y() : bottomRight.y() - place.y();
    return across <= -margin || down <= -margin
        ? 0
        : Math.min(
            (across + margin) / Math.abs(velocity.x()), (down + margin) / Math.abs(velocity.y()));
  }

  /** In fractions of the frame, at the pixel that is published, so that zones agree with that. */
  Point nearestPixel(Vector place) {
    return new Point(
        Math.rint(place.x() / pixel) / Math.rint(width / pixel),
        Math.rint(place.y() / pixel) / Math.rint(1 / pixel));
  }

  /** In fractions of the frame's width and height. */
  Point fractions(Vector vector) {
    return new Point(vector.x() / width, vector.y());
  }
}
