package io.headcount.analytics.tracking;

import io.headcount.site.Point;

/**
 * What is known of one tracked person at one frame.
 *
 * @param serial tells people apart from their first frame on
 * @param id the published id, or 0 until the track is confirmed
 * @param instance the person's index among the frame's instances, or {@link #HIDDEN}
 * @param present whether the person counts towards occupancy
 * @param foot where the person stood when last seen, smoothed
 * @param velocity of that point, smoothed, in fractions of the frame's width and height a second
 * @param body the longer side of the person's box, in frame heights
 */
public record TrackedPerson(
    long serial, long id, int instance, boolean present, Point foot, Point velocity, double body) {

  /** The instance of a person that the frame does not show. */
  public static final int HIDDEN = -1;

  public boolean confirmed() {
    return id != 0;
  }

  public boolean visible() {
    return instance != HIDDEN;
  }
}
