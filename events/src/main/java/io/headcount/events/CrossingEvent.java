package io.headcount.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One person's crossing of a line. A line's events add up to its totals.
 *
 * @param id the same whenever this crossing is sent again, and that of no other
 * @param camera the camera's id
 * @param line the line's id at the time
 * @param direction as in {@link Crossings}
 * @param time when the person passed; the totals rise a moment later, once that is sure
 * @param frame the number of the frame of that time
 * @param track the person's id in the mask events; absent if they were not followed
 */
public record CrossingEvent(
    String id,
    String camera,
    String line,
    Direction direction,
    Instant time,
    long frame,
    @Nullable Long track)
    implements Event {

  /** The two ways over a line. */
  public enum Direction {
    /** Downward over a line drawn left to right, and leftward over one drawn downward. */
    IN,
    /** The other way. */
    OUT
  }
}
