/**
 * The analytics as a keyed Flink function. Savepoints name {@code CameraState} and {@code
 * JsonSnapshot}, so those stay here.
 */
@NullMarked
package io.headcount.flink.analytics;

import org.jspecify.annotations.NullMarked;
