package io.headcount.ris.internal.decoder;

import io.headcount.imaging.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Groups steps into batches. A step follows every earlier step whose window shares a cell of memory
 * with its own, so the outcome is that of taking the steps one at a time.
 */
final class StepBatches {
  private StepBatches() {}

  static List<List<Glimpse>> oneByOne(List<List<Glimpse>> sequences) {
    return sequences.stream().flatMap(List::stream).map(List::of).toList();
  }

  static List<List<Glimpse>> together(
      List<List<Glimpse>> sequences, Function<Glimpse, Box> cellsOf) {
    List<List<Glimpse>> stepBatches = new ArrayList<>();
    for (List<Glimpse> sequence : sequences) {
      List<Box> cells = sequence.stream().map(cellsOf).toList();
      int[] stepBatch = new int[sequence.size()];
      for (int step = 0; step < stepBatch.length; step++) {
        for (int earlier = 0; earlier < step; earlier++) {
          if (!cells.get(step).intersect(cells.get(earlier)).isEmpty()) {
            stepBatch[step] = Math.max(stepBatch[step], stepBatch[earlier] + 1);
          }
        }
        if (stepBatch[step] == stepBatches.size()) {
          stepBatches.add(new ArrayList<>());
        }
        stepBatches.get(stepBatch[step]).add(sequence.get(step));
      }
    }
    return stepBatches;
  }
}
