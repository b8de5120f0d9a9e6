package io.headcount.analytics.input;

import io.headcount.events.Bbox;
import io.headcount.events.Person;
import java.util.List;

/**
 * One person in one frame, as far as the analytics care.
 *
 * @param box the whole person, in pixels; they stand at its bottom centre
 * @param head whether only the head was found, and the box is an estimate
 * @param colours those of torso and legs as {@code #rrggbb}; empty if not measured
 * @param fingerprint tells this mask from others, so that a replayed frame can be known
 */
public record Detection(Bbox box, boolean head, List<String> colours, int fingerprint) {

  static Detection of(Person person) {
    return new Detection(
        person.standing(),
        person.kind() == Person.Kind.HEAD,
        person.colours(),
        person.segmentation().counts().hashCode());
  }
}
