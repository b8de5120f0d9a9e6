package io.headcount.analytics.tracking;

import io.headcount.analytics.input.Detection;
import io.headcount.events.Bbox;
import io.headcount.events.Velocity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person in one frame. Lengths are in frame heights.
 *
 * @param x the centre of the box
 * @param y the centre of the box
 * @param head whether only the head was found, and the box is the model's estimate
 * @param flow the velocity that optical flow gave
 */
record Measurement(
    double x,
    double y,
    double width,
    double height,
    Appearance clothes,
    boolean head,
    Cut cut,
    @Nullable Vector flow) {

  /** A whole person is at least this many times as tall as wide, but for a long stride. */
  private static final double SLENDER = 2;

  static Measurement of(Detection person, List<Bbox> outlines, View view) {
    Bbox box = person.box();
    Velocity flow = person.velocity();
    double pixel = view.pixel();
    return new Measurement(
        box.footX() * pixel,
        (box.y() + box.height() / 2.0) * pixel,
        Math.max(1, box.width()) * pixel,
        Math.max(1, box.height()) * pixel,
        Appearance.of(person.colours()),
        person.head(),
        person.head() ? Cut.NONE : Cut.of(box, outlines, view),
        flow == null ? null : new Vector(flow.x() * pixel, flow.y() * pixel));
  }

  Vector centre() {
    return new Vector(x, y);
  }

  double top() {
    return y - height / 2;
  }

  double bottom() {
    return y + height / 2;
  }

  double body() {
    return Math.max(width, height);
  }

  /** Whether the box can teach the perspective. */
  boolean showsHeight() {
    return looksWhole() && !cut.top() && cut.side() == 0;
  }

  Perspective.Sample sample() {
    return new Perspective.Sample(top(), height);
  }

  /** Whether nothing suggests that the box ends above the feet. */
  boolean looksWhole() {
    return !head && !cut.covered() && !cut.bottom() && height >= SLENDER * width;
  }
}
