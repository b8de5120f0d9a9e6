/**
 * Follows people from frame to frame by their motion, size and clothing. Every constant is in
 * seconds and body lengths, so none depends on the camera's rate, resolution or distance.
 */
@NullMarked
package io.headcount.flink.analytics.tracking;

import org.jspecify.annotations.NullMarked;
