package io.headcount.analytics;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One person's crossing of one line. It is known some frames after it happened.
 *
 * @param in whether it was to the line's in side
 * @param track the person's published id, if they have one
 * @param time of the first frame at which they were past the line
 * @param frame that frame's number
 */
record Passage(String line, boolean in, @Nullable Long track, Instant time, long frame) {}
