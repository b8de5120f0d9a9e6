/** The model operator: it checks, queues, batches and segments frames. */
@NullMarked
package io.headcount.flink.model;

import org.jspecify.annotations.NullMarked;
