package io.headcount.ris.internal.legacy;

import io.headcount.ris.internal.counting.BoxCounting;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.Duplicates;
import io.headcount.ris.internal.postprocess.MaskPainter;
import java.util.ArrayList;
import java.util.List;

/**
 * How models of format version 1, which have no crowd branch, count a crowd. People in a crowd hide
 * one another, so many score under 0.5, and rounding each of them down leaves the count far short.
 * Their scores are added up instead, and weigh more the more people are in plain view: clutter in
 * an empty room adds nobody.
 */
public final class SoftCount {
  /** Weaker steps are duplicates or scenery. */
  static final float FAINTEST = 0.05f;

  /** So many people in plain view give a doubt its full weight. */
  private static final int FULL_CROWD = 16;

  private SoftCount() {}

  /** Takes the weight of {@link #settled}. */
  public static BoxCounting.Tally tally(float weight, double minScore) {
    return minScore > MaskPainter.CONFIDENT
        ? BoxCounting.byScore(minScore)
        : (steps, view) ->
            MaskPainter.accepted(
                settled(Duplicates.distinct(steps, Math.min(minScore, FAINTEST), view), weight),
                minScore);
  }

  /**
   * Raises the best doubtful candidates to a score of exactly 0.5.
   *
   * @param candidates as {@link MaskPainter#accepted} orders them, without duplicates
   * @param weight the people that doubtful scores with a sum of 1 stand for, in a full crowd
   */
  static List<Candidate> settled(List<Candidate> candidates, float weight) {
    int confident = 0;
    double doubt = 0;
    int doubtful = 0;
    for (Candidate candidate : candidates) {
      if (candidate.score() >= MaskPainter.CONFIDENT) {
        confident++;
      } else if (candidate.score() >= FAINTEST) {
        doubt += candidate.score();
        doubtful++;
      }
    }
    int raised =
        (int) Math.min(doubtful, doubt * weight * Math.min(confident, FULL_CROWD) / FULL_CROWD);
    List<Candidate> settled = new ArrayList<>(candidates);
    settled
        .subList(confident, confident + raised)
        .replaceAll(candidate -> candidate.withScore(MaskPainter.CONFIDENT));
    return settled;
  }
}
