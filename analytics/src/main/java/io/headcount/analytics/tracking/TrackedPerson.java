package io.headcount.analytics.tracking;

import io.headcount.site.Point;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one tracked person at one frame.
 *
 * @param serial tells people apart from their first frame on
 * @param id the published id, or 0 until the track is confirmed
 * @param instance the person's index among the frame's instances, or {@link #HIDDEN}
 * @param present whether the person counts towards occupancy
 * @param lost whether they have been hidden for so long that they may be anywhere
 * @param foot where the person stood when last seen, smoothed; it may lie past the frame
 * @param velocity of that point, smoothed, in fractions of the frame's width and height a second
 * @param body the longer side of the person's box, in frame heights
 * @param leg what this frame adds to their path, if anything
 */
public record TrackedPerson(
    long serial,
    long id,
    int instance,
    boolean present,
    boolean lost,
    Point foot,
    Point velocity,
    double body,
    @Nullable Leg leg) {

  /** The instance of a person that the frame does not show. */
  public static final int HIDDEN = -1;

  public boolean confirmed() {
    return id != 0;
  }

  public boolean visible() {
    return instance != HIDDEN;
  }
}
