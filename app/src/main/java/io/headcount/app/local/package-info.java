/** Kafka and Flink inside this process, on loopback. */
@NullMarked
package io.headcount.app.local;

import org.jspecify.annotations.NullMarked;
