package io.headcount.flink.analytics.tracking;

import io.headcount.events.Bbox;
import io.headcount.events.Person;

/**
 * A person in one frame. Lengths are in frame heights, so a change of resolution changes nothing.
 *
 * @param x the centre of the box
 * @param y the centre of the box
 */
record Sighting(double x, double y, double width, double height, Clothes clothes) {

  static Sighting of(Person person, int frameHeight) {
    Bbox box = person.bbox();
    return new Sighting(
        box.footX() / frameHeight,
        (box.y() + box.height() / 2.0) / frameHeight,
        Math.max(1.0, box.width()) / frameHeight,
        Math.max(1.0, box.height()) / frameHeight,
        Clothes.of(person.colours()));
  }
}
