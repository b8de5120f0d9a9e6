package io.headcount.common.view;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A camera's settings, as they apply to one frame.
 *
 * @param judged whether the view can be impaired; a file's or a photo's cannot
 * @param darkExpected whether the lights may be off, so that a black picture is dark, not covered
 * @param fixturesAfter how long a person must not have moved to be a fixture; absent for never
 * @param accepted any text; when it changes, the usual view is learned anew
 */
public record ViewRules(
    boolean judged, boolean darkExpected, @Nullable Duration fixturesAfter, String accepted) {}
