/** The analytics as Flink operators: a function of the detections log, and of nothing else. */
@NullMarked
package io.headcount.flink.analytics;

import org.jspecify.annotations.NullMarked;
