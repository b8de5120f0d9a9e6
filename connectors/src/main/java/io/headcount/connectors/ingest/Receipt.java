package io.headcount.connectors.ingest;

import org.apache.kafka.common.TopicPartition;

/** Where Kafka stored a camera's frame. */
record Receipt(long frame, TopicPartition partition, long offset) {}
