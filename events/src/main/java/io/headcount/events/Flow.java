package io.headcount.events;

import org.jspecify.annotations.Nullable;

/**
 * The rate at which people cross a line, over the time in which it was observed.
 *
 * @param inPerMinute the people who go in
 * @param outPerMinute the people who go out
 * @param perMinutePerMetre both together, for each metre of the line; absent with no floor
 */
public record Flow(double inPerMinute, double outPerMinute, @Nullable Double perMinutePerMetre) {}
