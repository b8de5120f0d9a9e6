package io.headcount.dashboard;

import io.headcount.common.Renames;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Dwell;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One camera's occupancy up to its latest frame, at three scales, each in a ring of fixed size. */
final class History {
  enum Range {
    MINUTES("5m", 1, 300),
    HOUR("1h", 10, 360),
    DAY("24h", 60, 1440);

    private final String label;
    private final int stepSeconds;
    private final int steps;

    Range(String label, int stepSeconds, int steps) {
      this.label = label;
      this.stepSeconds = stepSeconds;
      this.steps = steps;
    }

    static @Nullable Range named(String label) {
      return Arrays.stream(values()).filter(one -> one.label.equals(label)).findAny().orElse(null);
    }
  }

  /**
   * The frames of one step of time.
   *
   * @param zones each zone's mean occupancy
   * @param lines the running totals at the last frame, under the lines' present ids
   */
  record Row(
      Instant time,
      int frames,
      int min,
      double mean,
      int max,
      Map<String, Double> zones,
      Map<String, Crossings> lines) {}

  /** Oldest first. A step with no frame has no row: nothing is known of it. */
  record Series(int stepSeconds, List<Row> rows) {}

  private static final class Bucket {
    private final long step;
    private final Map<String, Integer> zoneSums = new TreeMap<>();
    private Map<String, Crossings> lines = Map.of();
    private long linesWritten;
    private int frames;
    private int min = Integer.MAX_VALUE;
    private int max;
    private long sum;

    Bucket(long step) {
      this.step = step;
    }

    void add(CountEvent counts, Map<String, Crossings> totals, Instant written) {
      frames++;
      min = Math.min(min, counts.occupancy());
      max = Math.max(max, counts.occupancy());
      sum += counts.occupancy();
      counts
          .zones()
          .forEach((zone, raw) -> zoneSums.merge(zone, people(counts, zone, raw), Integer::sum));
      lines = totals;
      linesWritten = written.toEpochMilli();
    }

    double mean(long total) {
      return Math.round(100.0 * total / frames) / 100.0;
    }

    Row toRow(Range range, Renames renames) {
      Map<String, Double> zones = new LinkedHashMap<>();
      zoneSums.forEach((zone, total) -> zones.put(zone, mean(total)));
      Instant time = Instant.ofEpochSecond(step * range.stepSeconds);
      Map<String, Crossings> renamed = new LinkedHashMap<>();
      lines.forEach((line, both) -> renamed.put(renames.nameNow(line, linesWritten), both));
      return new Row(time, frames, min, mean(sum), max, zones, renamed);
    }

    private static int people(CountEvent counts, String zone, int raw) {
      Dwell dwell = counts.dwell().get(zone);
      return dwell == null ? raw : dwell.people();
    }
  }

  private final Map<Range, @Nullable Bucket[]> rings = new EnumMap<>(Range.class);
  private @Nullable CountEvent latest;
  private Map<String, Crossings> totals = Map.of();

  void add(CountEvent counts, Instant written) {
    latest = counts;
    // Buckets share one map for as long as nobody crosses.
    totals = totals.equals(counts.lines()) ? totals : counts.lines();
    for (Range range : Range.values()) {
      long step = Math.floorDiv(counts.time().getEpochSecond(), range.stepSeconds);
      Bucket bucket = at(range, step);
      if (bucket == null) {
        bucket = new Bucket(step);
        ring(range)[Math.floorMod(step, range.steps)] = bucket;
      }
      bucket.add(counts, totals, written);
    }
  }

  Series series(Range range, Renames renames) {
    List<Row> rows = new ArrayList<>();
    for (Bucket bucket : last(range, range.steps)) {
      if (bucket != null) {
        rows.add(bucket.toRow(range, renames));
      }
    }
    return new Series(range.stepSeconds, rows);
  }

  List<@Nullable Double> trend(int seconds) {
    List<@Nullable Double> means = new ArrayList<>();
    for (Bucket bucket : last(Range.MINUTES, seconds)) {
      means.add(bucket == null ? null : bucket.mean(bucket.sum));
    }
    return means;
  }

  private List<@Nullable Bucket> last(Range range, int steps) {
    List<@Nullable Bucket> buckets = new ArrayList<>();
    if (latest != null) {
      long end = Math.floorDiv(latest.time().getEpochSecond(), range.stepSeconds);
      for (long step = end - steps + 1; step <= end; step++) {
        buckets.add(at(range, step));
      }
    }
    return buckets;
  }

  private @Nullable Bucket at(Range range, long step) {
    Bucket bucket = ring(range)[Math.floorMod(step, range.steps)];
    return bucket != null && bucket.step == step ? bucket : null;
  }

  private @Nullable Bucket[] ring(Range range) {
    return rings.computeIfAbsent(range, unused -> new Bucket[range.steps]);
  }
}
