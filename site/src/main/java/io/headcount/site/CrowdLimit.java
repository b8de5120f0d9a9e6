package io.headcount.site;

import java.io.Serializable;
import java.time.Duration;

/**
 * When a place is overcrowded.
 *
 * @param above the most people allowed
 * @param lasting how long the limit must be exceeded to raise an alert, and kept to clear it
 * @param clearAt the most people at which a raised alert clears
 */
public record CrowdLimit(int above, Duration lasting, int clearAt) implements Serializable {}
