package io.headcount.analytics.input;

import java.time.Instant;
import java.util.List;

/**
 * The input of the analytics: the people in one frame of one camera.
 *
 * @param frame the frame's number
 * @param time when it was captured
 */
public record DetectedFrame(
    String camera, long frame, Instant time, int width, int height, List<Detection> people) {}
