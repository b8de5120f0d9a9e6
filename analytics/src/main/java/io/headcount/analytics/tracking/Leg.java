package io.headcount.analytics.tracking;

import io.headcount.site.Point;
import org.jspecify.annotations.Nullable;

/**
 * The part of a person's path that one frame adds, seen or presumed. It may run past the frame.
 *
 * @param start absent unless the path starts here
 * @param walked how far the person really moved; the rest of the way is a better estimate of where
 *     they already were
 * @param measured whether optical flow gave that
 */
public record Leg(@Nullable Point start, Point end, Point walked, boolean measured) {}
