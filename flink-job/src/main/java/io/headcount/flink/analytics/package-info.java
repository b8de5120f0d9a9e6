/**
 * Turns each camera's masks into occupancy, zone counts, line crossings, summaries and alerts.
 *
 * <p>The logic is plain Java over immutable records, which {@code AnalyticsFunction} keeps in Flink
 * state as JSON. The components of every record under {@code CameraState} are therefore a stored
 * format: add to them, with a default for old savepoints, but never rename one.
 */
@NullMarked
package io.headcount.flink.analytics;

import org.jspecify.annotations.NullMarked;
