package io.headcount.site;

import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The floor on which a camera counts people: within its crop, less what it ignores. */
public final class FloorView {
  private static final Capture.Crop UNCROPPED = new Capture.Crop(0, 0, 1, 1);
  private static final double LEAST_SQUARE_METRES = 0.01;

  private final Floor floor;
  private final Capture.Crop crop;
  private final Area counted;

  FloorView(Floor floor, Capture capture, List<Polygon> ignore) {
    this.floor = floor;
    crop = Objects.requireNonNullElse(capture.crop(), UNCROPPED);
    counted =
        new Area(
            new Rectangle2D.Double(
                crop.left(), crop.top(), crop.right() - crop.left(), crop.bottom() - crop.top()));
    ignore.forEach(region -> counted.subtract(new Area(region.outline())));
  }

  /** The view of a camera that has a floor. */
  public static FloorView of(Camera camera) {
    return new FloorView(Objects.requireNonNull(camera.floor()), camera.capture(), camera.ignore());
  }

  /** All of it, as far as the floor is measured. */
  public FloorRegion region() {
    Area part = measuredPart();
    part.intersect(counted);
    return FloorRegion.shownIn(part, floor);
  }

  /**
   * How well a spot is seen, to compare cameras by, or 0 if it is not. A spot that shows large is
   * seen well, unless it is near the picture's edge, where people are cut off.
   */
  public double clarityAt(Spot spot) {
    Point point = floor.toPicture(spot).orElse(null);
    if (point == null || !counted.contains(point.x(), point.y())) {
      return 0;
    }
    double toEdge =
        Math.min(
            Math.min(point.x() - crop.left(), crop.right() - point.x()),
            Math.min(point.y() - crop.top(), crop.bottom() - point.y()));
    return toEdge / floor.homography().growthAt(point.x(), point.y());
  }

  /** The counted floor within an outline; absent if there is none, or it runs to the horizon. */
  @Nullable Double squareMetresIn(Polygon outline) {
    Area part = new Area(outline.outline());
    part.intersect(counted);
    Area tooFar = new Area(part);
    tooFar.subtract(measuredPart());
    if (!tooFar.isEmpty()) {
      return null;
    }
    double size = FloorRegion.shownIn(part, floor).squareMetres();
    return size < LEAST_SQUARE_METRES ? null : size;
  }

  /** A box around the picture, cut off along the line where the floor's weight falls to 1. */
  private Area measuredPart() {
    List<Point> box =
        List.of(new Point(-1, -1), new Point(2, -1), new Point(2, 2), new Point(-1, 2));
    List<Point> corners = new ArrayList<>();
    for (int i = 0; i < box.size(); i++) {
      Point from = box.get(i);
      Point to = box.get((i + 1) % box.size());
      double before = floor.homography().weight(from.x(), from.y()) - 1;
      double after = floor.homography().weight(to.x(), to.y()) - 1;
      if (before >= 0) {
        corners.add(from);
      }
      if ((before >= 0) != (after >= 0)) {
        double share = before / (before - after);
        corners.add(
            new Point(
                from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y())));
      }
    }
    return new Area(new Polygon(corners).outline());
  }
}
