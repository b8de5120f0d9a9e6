package io.headcount.app.segment;

import io.headcount.analytics.EventAnalytics;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Person;
import io.headcount.imaging.CocoRle;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.imaging.internal.Overlay;
import io.headcount.site.Camera;
import io.headcount.site.Line;
import io.headcount.site.Point;
import io.headcount.site.Zone;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Objects;

/** Draws a frame's masks, track ids, zones, lines and count on it. */
final class Annotation {
  private static final Color ZONE = new Color(0x7dd3fc);
  private static final Color LINE = new Color(0xfde047);

  /** In a larger crowd, track ids would hide the people. */
  private static final int MOST_TAGS = 40;

  private final Pen pen;
  private final int width;
  private final int height;
  private final float textSize;

  private Annotation(Pen pen, int width, int height) {
    this.pen = pen;
    this.width = width;
    this.height = height;
    textSize = Math.max(10, Math.max(width, height) / 64f);
  }

  /** In a video each person keeps their track's colour; in a photo, colours go by order. */
  static BufferedImage draw(
      Picture picture, Camera camera, EventAnalytics.Result result, boolean video) {
    List<Person> people = result.masks().instances();
    List<Mask> masks =
        people.stream()
            .map(
                one ->
                    CocoRle.decode(one.segmentation().counts(), picture.width(), picture.height()))
            .toList();
    BufferedImage image =
        Overlay.draw(
            picture,
            masks,
            i ->
                people.get(i).kind() == Person.Kind.HEAD
                    ? Overlay.HEAD
                    : Overlay.colour(video ? colourOf(people.get(i)) : i));
    try (Pen pen = new Pen(image)) {
      Annotation annotation = new Annotation(pen, image.getWidth(), image.getHeight());
      CountEvent counts = result.counts();
      camera.zones().forEach(zone -> annotation.zone(zone, counts));
      camera.lines().forEach(line -> annotation.line(line, counts));
      if (people.size() <= MOST_TAGS) {
        people.forEach(annotation::trackId);
      }
      annotation.total(counts.count());
    }
    return image;
  }

  private static int colourOf(Person person) {
    return Objects.requireNonNullElse(person.track(), 0L).intValue();
  }

  private void trackId(Person person) {
    if (person.track() != null) {
      Color colour = Overlay.colour(colourOf(person));
      pen.tag("" + person.track(), person.bbox().footX(), person.bbox().y() - 2, textSize, colour);
    }
  }

  private void zone(Zone zone, CountEvent counts) {
    List<Point> corners = zone.polygon().corners();
    Path2D outline = new Path2D.Double();
    outline.moveTo(corners.get(0).x() * width, corners.get(0).y() * height);
    corners.forEach(corner -> outline.lineTo(corner.x() * width, corner.y() * height));
    outline.closePath();
    pen.stroke(outline, ZONE, textSize / 8);
    String label = zone.id() + "  " + counts.zones().get(zone.id());
    pen.tag(label, corners.get(0).x() * width, corners.get(0).y() * height, textSize, ZONE);
  }

  private void line(Line line, CountEvent counts) {
    double x = line.from().x() * width;
    double y = line.from().y() * height;
    pen.stroke(
        new Line2D.Double(x, y, line.to().x() * width, line.to().y() * height), LINE, textSize / 6);
    Crossings totals = counts.lines().getOrDefault(line.id(), Crossings.NONE);
    pen.tag(line.id() + "  in " + totals.in() + "  out " + totals.out(), x, y, textSize, LINE);
  }

  private void total(int count) {
    pen.tag(count + (count == 1 ? " person" : " people"), 0, 0, 1.4f * textSize, Color.WHITE);
  }
}
