package io.headcount.connectors.ingest;

import java.time.Duration;

/**
 * One camera's figures since ingest started.
 *
 * @param camera the camera's id
 * @param online whether frames are coming
 * @param read frames that came from the source, those beyond its {@code fps} included
 * @param sent frames that Kafka has confirmed
 * @param skipped live frames dropped because Kafka did not keep up
 * @param damaged frames that were passed over because they do not decode
 * @param failures connections that failed or broke
 * @param encoding time spent on scaling and JPEG encoding
 */
public record CameraStats(
    String camera,
    boolean online,
    long read,
    long sent,
    long skipped,
    long damaged,
    long failures,
    Duration encoding) {}
