/** The job: its topology, and its ends in Kafka. */
@NullMarked
package io.headcount.flink;

import org.jspecify.annotations.NullMarked;
