package io.headcount.events;

/**
 * How long people have stayed in a zone.
 *
 * @param people how many tracked people the figures cover
 * @param meanSeconds their mean stay, or 0 if there are none
 * @param maxSeconds their longest stay, or 0 if there are none
 */
public record Dwell(int people, double meanSeconds, double maxSeconds) {}
