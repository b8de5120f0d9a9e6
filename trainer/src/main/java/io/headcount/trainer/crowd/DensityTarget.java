package io.headcount.trainer.crowd;

import io.headcount.ris.internal.fcn.CrowdBranch;
import java.util.List;

/**
 * What the crowd branch should give for one crop, cell by cell.
 *
 * @param density a Gaussian that sums to 1 on each head
 * @param logHeight the mean of the heads' log heights, as the branch gives them
 * @param trust the density again, with each head weighed by how well its height is known
 */
@SuppressWarnings("ArrayRecordComponent")
record DensityTarget(float[] density, float[] logHeight, float[] trust) {
  /** A click is off by a share of the head's size, so a tall person's Gaussian is wider. */
  private static final double HEIGHT_PER_SIGMA = 100;

  private static final double LEAST_SIGMA = 0.9;
  private static final double MOST_SIGMA = 5;

  static DensityTarget of(List<LabelledHead> heads) {
    int cells = Crop.CELLS * Crop.CELLS;
    DensityTarget target = new DensityTarget(new float[cells], new float[cells], new float[cells]);
    heads.forEach(target::add);
    for (int cell = 0; cell < cells; cell++) {
      target.logHeight[cell] /= Math.max(Float.MIN_NORMAL, target.trust[cell]);
    }
    return target;
  }

  private void add(LabelledHead head) {
    double sigma = Math.max(LEAST_SIGMA, Math.min(MOST_SIGMA, head.height() / HEIGHT_PER_SIGMA));
    float[] across = bell(head.x() / CrowdBranch.STRIDE, sigma);
    float[] down = bell(head.y() / CrowdBranch.STRIDE, sigma);
    float log = (float) Math.log(head.height() / CrowdBranch.TYPICAL_HEIGHT);
    for (int row = 0; row < Crop.CELLS; row++) {
      for (int column = 0; down[row] > 0 && column < Crop.CELLS; column++) {
        float share = down[row] * across[column];
        int cell = row * Crop.CELLS + column;
        density[cell] += share;
        trust[cell] += share * head.trust();
        logHeight[cell] += share * head.trust() * log;
      }
    }
  }

  /** Sums to 1 within the crop, so that a head at its edge counts in full. */
  private static float[] bell(double centre, double sigma) {
    float[] bell = new float[Crop.CELLS];
    float sum = 0;
    for (int cell = 0; cell < bell.length; cell++) {
      double distance = (cell + 0.5 - centre) / sigma;
      bell[cell] = Math.abs(distance) > 3 ? 0 : (float) Math.exp(-distance * distance / 2);
      sum += bell[cell];
    }
    for (int cell = 0; cell < bell.length; cell++) {
      bell[cell] /= sum;
    }
    return bell;
  }
}
