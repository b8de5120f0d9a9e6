package io.headcount.trainer.scorer;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One image's hypotheses, with what its labels say of them. Those that the labels say nothing of
 * are left out.
 *
 * @param features a row for each hypothesis
 * @param targets for each, 1 if it is a person and 0 if not; between where it is placed badly
 * @param people how many are labelled, found or not
 */
@SuppressWarnings("ArrayRecordComponent")
public record Example(List<float[]> features, float[] targets, int people) {
  /** How many of the people have a hypothesis. */
  public double found() {
    return IntStream.range(0, targets.length).mapToDouble(i -> targets[i]).sum();
  }
}
