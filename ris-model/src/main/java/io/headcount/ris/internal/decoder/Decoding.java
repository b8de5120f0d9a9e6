package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.nn.Tensors;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All steps of a batch of frames, in the order that they were computed.
 *
 * @param maskLogits [steps, rows * columns], each over its glimpse's window
 * @param scoreLogits [steps]
 */
public record Decoding(
    List<Glimpse> glimpses, int rows, int columns, NDArray maskLogits, NDArray scoreLogits) {
  /** Joins waves, of which there must be at least one. */
  public static Decoding of(List<Wave> waves) {
    NDArray hidden = waves.get(0).hidden();
    return new Decoding(
        waves.stream().flatMap(wave -> wave.glimpses().stream()).toList(),
        (int) hidden.size(2),
        (int) hidden.size(3),
        Tensors.concat(waves.stream().map(wave -> wave.inhibition().logits()).toList(), 0),
        Tensors.concat(waves.stream().map(Wave::scoreLogits).toList(), 0));
  }

  /** The indices of one frame's steps, in the order of its sequence. */
  public List<Integer> stepsOf(int frame) {
    return IntStream.range(0, glimpses.size())
        .filter(step -> glimpses.get(step).frame() == frame)
        .boxed()
        .sorted(Comparator.comparingInt(step -> glimpses.get(step).order()))
        .toList();
  }
}
