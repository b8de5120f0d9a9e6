package io.headcount.ris.internal.decoder;

import io.headcount.imaging.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Groups steps into batches. A step follows every earlier step whose window shares a cell of memory
 * with its own, so the outcome is that of taking the steps one at a time.
 */
final class Waves {
  private Waves() {}

  static List<List<Glimpse>> oneByOne(List<List<Glimpse>> sequences) {
    return sequences.stream().flatMap(List::stream).map(List::of).toList();
  }

  static List<List<Glimpse>> together(
      List<List<Glimpse>> sequences, Function<Glimpse, Box> cellsOf) {
    List<List<Glimpse>> waves = new ArrayList<>();
    for (List<Glimpse> sequence : sequences) {
      List<Box> cells = sequence.stream().map(cellsOf).toList();
      int[] wave = new int[sequence.size()];
      for (int step = 0; step < wave.length; step++) {
        for (int earlier = 0; earlier < step; earlier++) {
          if (!cells.get(step).intersect(cells.get(earlier)).isEmpty()) {
            wave[step] = Math.max(wave[step], wave[earlier] + 1);
          }
        }
        if (wave[step] == waves.size()) {
          waves.add(new ArrayList<>());
        }
        waves.get(wave[step]).add(sequence.get(step));
      }
    }
    return waves;
  }
}
