/**
 * The events that Headcount writes to Kafka, their JSON form and their topics. A consumer needs
 * only this package, Jackson and the Kafka client.
 */
@NullMarked
package io.headcount.events;

import org.jspecify.annotations.NullMarked;
