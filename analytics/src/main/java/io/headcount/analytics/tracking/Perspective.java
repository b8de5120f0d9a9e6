package io.headcount.analytics.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How tall people stand in a camera's picture, by the row of their head. On a level floor that is a
 * straight line, which is fitted to the latest people who were seen whole.
 *
 * @param samples oldest first
 * @param line absent while the samples are few
 */
record Perspective(List<Sample> samples, @Nullable Fit line) {
  static final Perspective UNKNOWN = new Perspective(List.of(), null);

  static final int FEWEST_SAMPLES = 4;
  private static final int MOST_SAMPLES = 200;
  private static final int REWEIGHTINGS = 4;

  /** How much adults and their boxes differ in height, as a share of it. */
  private static final double LEAST_SPREAD = 0.06;

  /** Past this, the row says too little: the camera is at eye level, or the floor has steps. */
  private static final double MOST_SPREAD = 0.22;

  /** That of a camera half a body above the heads. */
  private static final double STEEPEST = 2;

  record Sample(double top, double height) {}

  /**
   * @param top the mean row, at which people have the given height
   * @param spread of the heights around the line, as a share of them
   * @param slopeSigma the standard error of the slope
   */
  record Fit(double top, double height, double slope, double spread, double slopeSigma) {
    double at(double row) {
      return height + slope * (row - top);
    }
  }

  /** The height of someone whose head is at some row, and its standard deviation as a share. */
  record Expected(double height, double spread) {}

  Perspective with(List<Sample> more) {
    if (more.isEmpty()) {
      return this;
    }
    List<Sample> all = new ArrayList<>(samples);
    all.addAll(more);
    List<Sample> kept =
        List.copyOf(all.subList(Math.max(0, all.size() - MOST_SAMPLES), all.size()));
    return new Perspective(kept, kept.size() < FEWEST_SAMPLES ? null : fit(kept));
  }

  /** Null where the samples cannot tell. */
  @Nullable Expected at(double top) {
    if (line == null || line.at(top) <= 0) {
      return null;
    }
    double height = line.at(top);
    double spread = Math.hypot(line.spread(), line.slopeSigma() * (top - line.top()) / height);
    return spread <= MOST_SPREAD ? new Expected(height, spread) : null;
  }

  /** How much taller someone gets for each row that their head comes down. */
  double slope() {
    return line == null || line.spread() > MOST_SPREAD ? 0 : line.slope();
  }

  /** Whether heads clearly come down as people come nearer. At eye level they do not. */
  boolean tellsDistance() {
    return line != null && slope() > 3 * line.slopeSigma();
  }

  /** Least squares, with Cauchy's weights against children and merged or hidden people. */
  private static Fit fit(List<Sample> samples) {
    double[] weights = new double[samples.size()];
    Arrays.fill(weights, 1);
    Fit fit = weighted(samples, weights);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      for (int i = 0; i < weights.length; i++) {
        double sigmas = error(samples.get(i), fit) / fit.spread();
        weights[i] = 1 / (1 + sigmas * sigmas / 2);
      }
      fit = weighted(samples, weights);
    }
    return fit;
  }

  private static Fit weighted(List<Sample> samples, double[] weights) {
    double total = 0;
    double top = 0;
    double height = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i];
      top += weights[i] * samples.get(i).top();
      height += weights[i] * samples.get(i).height();
    }
    top /= total;
    height /= total;
    // This start holds the slope near zero while all heads are in one row.
    double rows = Math.pow(4 * LEAST_SPREAD * height, 2);
    double both = 0;
    double heights = 0;
    for (int i = 0; i < weights.length; i++) {
      double down = samples.get(i).top() - top;
      double taller = samples.get(i).height() - height;
      rows += weights[i] * down * down;
      both += weights[i] * down * taller;
      heights += weights[i] * taller * taller;
    }
    // A box with too high a top is also too tall, which flattens the line. The box's centre is
    // free of that, so it serves as the instrument, as long as the heads' rows bear it out.
    double byCentre = (both + heights / 2) / (rows + both / 2);
    double slope = both <= 0 ? 0 : Math.min(STEEPEST, Math.min(byCentre, 1.5 * both / rows));
    var line = new Fit(top, height, slope, 0, 0);
    double[] errors =
        samples.stream().mapToDouble(one -> Math.abs(error(one, line))).sorted().toArray();
    // 1.5 times the median error is the standard deviation, were the errors normal.
    double spread = Math.max(LEAST_SPREAD, 1.5 * errors[errors.length / 2]);
    return new Fit(top, height, line.slope(), spread, spread * height / Math.sqrt(rows));
  }

  private static double error(Sample sample, Fit fit) {
    return 1 - fit.at(sample.top()) / sample.height();
  }
}
