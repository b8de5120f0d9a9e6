/** Sends cameras' frames to Kafka, each camera on its own thread, and reports their state. */
@NullMarked
package io.headcount.connectors.ingest;

import org.jspecify.annotations.NullMarked;
