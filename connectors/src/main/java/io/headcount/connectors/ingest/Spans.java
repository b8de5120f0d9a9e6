package io.headcount.connectors.ingest;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A set of times in milliseconds, kept as the spans in which they lie close. Not thread-safe. */
final class Spans {
  /** So that they fit one record of a default broker. */
  static final int MOST = 10_000;

  /** Both ends belong to it. */
  record Span(long first, long last) {}

  private final NavigableMap<Long, Long> lastByFirst = new TreeMap<>();

  boolean contains(long time) {
    Map.Entry<Long, Long> before = lastByFirst.floorEntry(time);
    return before != null && time <= before.getValue();
  }

  /** Adds a time, and all since the one before it if that lies within reach. */
  void add(long time, long reach) {
    Map.Entry<Long, Long> before = lastByFirst.floorEntry(time);
    boolean near = before != null && time - before.getValue() <= reach;
    add(new Span(before != null && near ? before.getKey() : time, time));
  }

  void add(Span span) {
    Map.Entry<Long, Long> before = lastByFirst.floorEntry(span.first());
    long first =
        before != null && before.getValue() >= span.first() ? before.getKey() : span.first();
    Map<Long, Long> overlapped = lastByFirst.subMap(first, true, span.last(), true);
    long last = overlapped.values().stream().reduce(span.last(), Math::max);
    overlapped.clear();
    lastByFirst.put(first, last);
    if (lastByFirst.size() > MOST) {
      closeTheOldestGap();
    }
  }

  /** Footage is seldom added before the oldest that a camera has. */
  private void closeTheOldestGap() {
    long first = lastByFirst.pollFirstEntry().getKey();
    lastByFirst.put(first, lastByFirst.pollFirstEntry().getValue());
  }

  List<Span> all() {
    return lastByFirst.entrySet().stream()
        .map(span -> new Span(span.getKey(), span.getValue()))
        .toList();
  }
}
