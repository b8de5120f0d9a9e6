package io.headcount.ris.internal.counting;

import io.headcount.ris.internal.crowd.DensityMap;
import io.headcount.ris.internal.fcn.FcnOutput;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.seed.Seed;
import java.util.List;

/**
 * All that a model with a crowd branch has made of one frame.
 *
 * @param seeds the box seeds, then those from the density's peaks
 * @param boxSeeds how many of them are box seeds
 * @param steps one for each seed
 */
public record Evidence(
    FcnOutput first, List<Seed> seeds, int boxSeeds, List<Candidate> steps, DensityMap density) {
  public View view() {
    return first.view();
  }
}
