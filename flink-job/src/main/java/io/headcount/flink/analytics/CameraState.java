package io.headcount.flink.analytics;

import org.jspecify.annotations.Nullable;

/**
 * One camera's whole Flink state.
 *
 * @param wakeAt the time of the camera's one processing-time timer
 */
record CameraState(Scene scene, Health health, @Nullable Long wakeAt) {}
