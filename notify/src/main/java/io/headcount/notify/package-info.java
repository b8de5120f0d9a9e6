/** Kafka consumers that deliver alerts and figures to webhooks and MQTT. */
@NullMarked
package io.headcount.notify;

import org.jspecify.annotations.NullMarked;
