package io.headcount.analytics.tracking;

import io.headcount.analytics.input.Detection;
import io.headcount.events.Bbox;

/**
 * A person in one frame. Lengths are in frame heights, so a change of resolution changes nothing.
 *
 * @param x the centre of the box
 * @param y the centre of the box
 */
record Measurement(double x, double y, double width, double height, Appearance clothes) {

  static Measurement of(Detection person, int frameHeight) {
    Bbox box = person.box();
    return new Measurement(
        box.footX() / frameHeight,
        (box.y() + box.height() / 2.0) / frameHeight,
        Math.max(1.0, box.width()) / frameHeight,
        Math.max(1.0, box.height()) / frameHeight,
        Appearance.of(person.colours()));
  }
}
