package io.headcount.dashboard;

import static java.util.Objects.requireNonNull;

import io.headcount.dashboard.Footage.Span;
import io.headcount.events.CrossingEvent.Direction;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import org.jspecify.annotations.Nullable;

/**
 * A person's tally of a line against what was counted, crossing by crossing, so that a miss and a
 * double count at different times do not cancel as they do in totals.
 *
 * @param accuracy absent if neither side has a crossing
 * @param findings in order of time
 */
record Audit(
    Instant made,
    long toleranceSeconds,
    Totals in,
    Totals out,
    @Nullable Accuracy accuracy,
    List<Finding> findings) {

  /** Enough for a late key press, and for a slow walker's feet to pass the line. */
  static final Duration TOLERANCE = Duration.ofSeconds(2);

  /** Whoever is on the line as the footage starts or stops is not seen to cross it. */
  private static final Duration EDGE = Duration.ofMillis(500);

  private static final double CONFIDENCE = 0.95;

  /** One crossing, tallied or counted. */
  record Mark(Instant time, long frame, Direction direction) {
    Mark {
      requireNonNull(time);
      requireNonNull(direction);
    }
  }

  enum Verdict {
    AGREED,
    /** Tallied, and not counted. */
    MISSED,
    /** Counted, and not tallied. */
    EXTRA
  }

  record Finding(Verdict verdict, Direction direction, Instant time, long frame) {}

  record Totals(int tallied, int counted, int agreed, int missed, int extra) {}

  /** The agreed share of all findings, with Wilson's interval. */
  record Accuracy(double share, double low, double high, int sample) {}

  /**
   * Compares them. What was counted outside the watched time, or on its edge, can agree with a
   * mark, but is never an extra.
   */
  static Audit of(List<Mark> tally, List<Mark> counted, List<Span> watched, Instant now) {
    List<Finding> findings = new ArrayList<>();
    for (Direction way : Direction.values()) {
      findings.addAll(findings(going(way, tally), going(way, counted), watched));
    }
    findings.sort(Comparator.comparing(Finding::time));
    Totals in = totals(findings, Direction.IN);
    Totals out = totals(findings, Direction.OUT);
    return new Audit(
        now,
        TOLERANCE.toSeconds(),
        in,
        out,
        findings.isEmpty() ? null : accuracy(in.agreed() + out.agreed(), findings.size()),
        findings);
  }

  private static List<Mark> going(Direction way, List<Mark> marks) {
    return marks.stream()
        .filter(mark -> mark.direction() == way)
        .sorted(Comparator.comparing(Mark::time))
        .toList();
  }

  private static List<Finding> findings(List<Mark> tally, List<Mark> counted, List<Span> watched) {
    BitSet pairedInTally = new BitSet();
    BitSet pairedInCounted = new BitSet();
    for (Pairing.Pair pair : Pairing.of(times(tally), times(counted), TOLERANCE.toMillis())) {
      pairedInTally.set(pair.first());
      pairedInCounted.set(pair.second());
    }
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < tally.size(); i++) {
      findings.add(finding(pairedInTally.get(i) ? Verdict.AGREED : Verdict.MISSED, tally.get(i)));
    }
    for (int i = 0; i < counted.size(); i++) {
      Mark mark = counted.get(i);
      if (!pairedInCounted.get(i) && watched.stream().anyMatch(span -> shows(span, mark))) {
        findings.add(finding(Verdict.EXTRA, mark));
      }
    }
    return findings;
  }

  private static boolean shows(Span span, Mark mark) {
    return span.holds(mark.time().minus(EDGE)) && span.holds(mark.time().plus(EDGE));
  }

  private static long[] times(List<Mark> marks) {
    return marks.stream().mapToLong(mark -> mark.time().toEpochMilli()).toArray();
  }

  private static Finding finding(Verdict verdict, Mark mark) {
    return new Finding(verdict, mark.direction(), mark.time(), mark.frame());
  }

  private static Totals totals(List<Finding> findings, Direction way) {
    int agreed = count(findings, way, Verdict.AGREED);
    int missed = count(findings, way, Verdict.MISSED);
    int extra = count(findings, way, Verdict.EXTRA);
    return new Totals(agreed + missed, agreed + extra, agreed, missed, extra);
  }

  private static int count(List<Finding> findings, Direction way, Verdict verdict) {
    return (int)
        findings.stream().filter(it -> it.direction() == way && it.verdict() == verdict).count();
  }

  private static Accuracy accuracy(int agreed, int sample) {
    ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(sample, agreed, CONFIDENCE);
    return new Accuracy(
        (double) agreed / sample,
        Math.max(0, interval.getLowerBound()),
        Math.min(1, interval.getUpperBound()),
        sample);
  }
}
