/** The commands that work on files, with no Kafka or Flink: {@code segment} and {@code track}. */
@NullMarked
package io.headcount.app.segment;

import org.jspecify.annotations.NullMarked;
