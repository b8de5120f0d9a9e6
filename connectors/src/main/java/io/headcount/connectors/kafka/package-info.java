/** Reaching Kafka: client settings, the topics, and the form of a frame record. */
@NullMarked
package io.headcount.connectors.kafka;

import org.jspecify.annotations.NullMarked;
