package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.Optional;

/** Decides what the decoder sees at each step, and carries its state from step to step. */
public interface Attention {
  /**
   * Steps that do not depend on each other, to be taken as one batch.
   *
   * @param features [steps, channels, rows, columns]
   * @param state one for each ConvLSTM layer; none while all of it is zero
   */
  record Input(List<Glimpse> glimpses, NDArray features, List<ConvLstm.State> state) {}

  /** The next steps, or nothing when the sequence has ended. */
  Optional<Input> next();

  /** More input for the score head, each [steps, n], given the steps' masks of [steps, cells]. */
  List<NDArray> evidence(NDArray masks);

  /** Takes in the outcome of the steps that {@link #next} gave. */
  void remember(StepBatch stepBatch);
}
