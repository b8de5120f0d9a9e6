package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import java.util.List;

/**
 * The outcome of steps taken as one batch.
 *
 * @param state one for each ConvLSTM layer
 * @param masks [steps, cells], from 0 to 1
 * @param scoreLogits [steps]
 */
public record StepBatch(
    List<Glimpse> glimpses,
    List<ConvLstm.State> state,
    SpatialInhibition.Stages inhibition,
    NDArray masks,
    NDArray scoreLogits) {
  /** The top layer's hidden state, [steps, channels, rows, columns]. */
  public NDArray hidden() {
    return state.get(state.size() - 1).hidden();
  }
}
