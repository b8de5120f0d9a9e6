package io.headcount.connectors.ingest;

/** Where in the frames topic Kafka stored a camera's frame. */
record Receipt(long frame, int partition, long offset) {}
