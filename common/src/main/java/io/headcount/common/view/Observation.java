package io.headcount.common.view;

import io.headcount.imaging.Mask;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one frame compares with its camera's usual view.
 *
 * @param suspected why this frame cannot be trusted; set from the first such frame, and whenever
 *     {@code impaired} is
 * @param impaired the same, once it has lasted long enough to tell someone
 * @param fixtures the places, in the list of people, of those that are part of the view
 * @param changed a coarse grid over the picture, of all that may show a person: what differs from
 *     the usual view, what is not known yet, and everyone whom the model found
 */
public record Observation(
    @Nullable Impairment suspected,
    @Nullable Impairment impaired,
    Set<Integer> fixtures,
    Mask changed) {
  public Observation {
    fixtures = Set.copyOf(fixtures);
  }
}
