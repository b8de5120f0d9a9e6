package io.headcount.flink.log;

/**
 * An entry as it is read back.
 *
 * @param position its offset
 * @param time when it was written, which is the only clock that the analytics have
 */
public record Logged(long position, long time, LogEntry entry) {}
