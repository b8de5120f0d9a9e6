package io.headcount.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record of the frames topic that could not be analysed.
 *
 * @param camera the record's key, if it had a usable one
 * @param frame the frame's number
 * @param time the record's timestamp
 * @param cause what was wrong, for programs
 * @param message what was wrong, for people
 * @param partition the record's partition in the frames topic
 * @param offset the record's offset in that partition
 */
public record RejectEvent(
    @Nullable String camera,
    long frame,
    Instant time,
    Cause cause,
    String message,
    int partition,
    long offset)
    implements Event {

  /** Why a record was rejected. */
  public enum Cause {
    /** The record has no key to name its camera. */
    NO_KEY,
    /** The key is not UTF-8 text, or is too long. */
    BAD_KEY,
    /** The {@code frame} header is not a decimal number from 0 up. */
    BAD_FRAME_HEADER,
    /** The record has no value. */
    EMPTY,
    /** The value has more bytes than the limit. */
    TOO_LARGE,
    /** The image has more pixels than the limit. */
    TOO_MANY_PIXELS,
    /** The value is in no known image format. */
    NOT_AN_IMAGE,
    /** The value starts as an image but cannot be decoded. */
    DAMAGED
  }
}
