package io.headcount.flink.analytics;

import io.headcount.analytics.AnalyticsState;
import io.headcount.analytics.CameraHealth;
import org.jspecify.annotations.Nullable;

/**
 * One camera's whole Flink state.
 *
 * @param wakeAt the time of the camera's one processing-time timer
 */
record CameraState(AnalyticsState scene, CameraHealth health, @Nullable Long wakeAt) {}
