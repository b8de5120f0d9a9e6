package io.headcount.connectors.ingest;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The capture times that a camera's dated recordings have covered. It goes by time and not by file,
 * so a recording is known again under another name, at another rate or in a larger export.
 * Thread-safe.
 */
final class SentTimes {
  /**
   * What the ledger keeps.
   *
   * @param zone in which the recordings' local times were read
   * @param last the latest frame that the spans take in
   */
  record Saved(String zone, List<Spans.Span> spans, @Nullable Receipt last) {}

  /** With the frames that are still on their way to Kafka. */
  private Spans claimed = new Spans();

  private final Spans stored = new Spans();
  private ZoneId zone;
  private @Nullable Receipt last;

  SentTimes(Saved saved) {
    zone = ZoneId.of(saved.zone());
    last = saved.last();
    saved.spans().forEach(stored::add);
  }

  /** Starts a pass, with no frame on its way. What an earlier one claimed in vain is free again. */
  synchronized void begin(ZoneId next) {
    if (!next.equals(zone)) {
      // A recording that was read in the old zone has other times in the new one, and is the same.
      for (Spans.Span span : stored.all()) {
        long first = sameLocalTime(span.first(), next);
        stored.add(new Spans.Span(first, Math.max(first, sameLocalTime(span.last(), next))));
      }
      zone = next;
    }
    claimed = new Spans();
    stored.all().forEach(claimed::add);
  }

  private long sameLocalTime(long millis, ZoneId other) {
    return Instant.ofEpochMilli(millis)
        .atZone(zone)
        .withZoneSameLocal(other)
        .toInstant()
        .toEpochMilli();
  }

  /** Returns whether the time is new, and from then on takes it as sent. */
  synchronized boolean claim(long time, long reach) {
    boolean known = claimed.contains(time);
    claimed.add(time, known ? 0 : reach);
    return !known;
  }

  /** Notes that Kafka has a frame of this time, and where if that is known. */
  synchronized void store(long time, long reach, @Nullable Receipt receipt) {
    claimed.add(time, reach);
    stored.add(time, reach);
    last = receipt == null ? last : receipt;
  }

  synchronized Saved saved() {
    return new Saved(zone.getId(), stored.all(), last);
  }
}
