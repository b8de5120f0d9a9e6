/** The detections log: all that the analytics hear, in one order that a replay repeats. */
@NullMarked
package io.headcount.flink.log;

import org.jspecify.annotations.NullMarked;
