package io.headcount.trainer.evaluation;

import io.headcount.ris.Instance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/**
 * Scores counts against labels. A count can be right by luck, so instances are also paired one to
 * one with the labels. Not thread-safe.
 */
public final class CountEvaluation {
  private static final int TENTHS = 10;

  /**
   * Count error, and how well instances and labels pair up.
   *
   * @param precision the percentage of instances that were paired with a label
   * @param recall the percentage of labels that were paired with an instance
   * @param heads the instances that are heads, not outlines
   * @param headPrecision the percentage of those that were paired with a label
   * @param tenths of the range of scores, from 0 up, with the instances too weak to count
   */
  public record Report(
      CountError counts,
      double precision,
      double recall,
      long heads,
      double headPrecision,
      List<Tenth> tenths) {
    public String summary() {
      return String.format(
          Locale.ROOT,
          "count error %.2f, F1 %.1f%%, precision %.1f%%, recall %.1f%%",
          counts.mae(),
          f1(),
          precision,
          recall);
    }

    /** The harmonic mean of precision and recall. */
    public double f1() {
      return precision + recall == 0 ? 0 : 2 * precision * recall / (precision + recall);
    }
  }

  /** Some instances, how many of them were paired, and the sum of their scores. */
  public record Tenth(long instances, long right, double scores) {
    Tenth with(float score, boolean paired) {
      return new Tenth(instances + 1, right + (paired ? 1 : 0), scores + score);
    }
  }

  private final double countingScore;
  private final CountError.Tally counts = new CountError.Tally();
  private final List<Tenth> tenths =
      new ArrayList<>(Collections.nCopies(TENTHS, new Tenth(0, 0, 0)));
  private long paired;
  private long heads;
  private long pairedHeads;

  /** Counts the instances that score at least this. */
  public CountEvaluation(double countingScore) {
    this.countingScore = countingScore;
  }

  public void add(Labels labels, List<Instance> instances) {
    Iterator<Labels.Verdict> verdicts = labels.judge(instances).iterator();
    int counted = 0;
    for (Instance found : instances) {
      Labels.Verdict verdict = verdicts.next();
      if (verdict == Labels.Verdict.EXCUSED) {
        continue;
      }
      boolean right = verdict == Labels.Verdict.RIGHT;
      int tenth = Math.min(TENTHS - 1, (int) (found.score() * TENTHS));
      tenths.set(tenth, tenths.get(tenth).with(found.score(), right));
      if (found.score() >= countingScore) {
        counted++;
        paired += right ? 1 : 0;
        heads += found.isHead() ? 1 : 0;
        pairedHeads += right && found.isHead() ? 1 : 0;
      }
    }
    counts.add(counted, labels.people().size());
  }

  public Report report() {
    CountError error = counts.result();
    return new Report(
        error,
        100.0 * paired / Math.max(1, error.counted()),
        100.0 * paired / Math.max(1, error.labelled()),
        heads,
        100.0 * pairedHeads / Math.max(1, heads),
        List.copyOf(tenths));
  }
}
