package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.nn.Tensors;
import java.util.List;
import java.util.Optional;

/**
 * The paper's attention: each step sees all of one frame's features and the step before's state.
 */
public final class WholeFrame implements Attention {
  private final NDArray features;
  private final Rect window;
  private final int maxSteps;
  private final double stopBelow;
  private final boolean stateless;
  private List<ConvLstm.State> state = List.of();
  private int steps;
  private boolean stopped;

  /**
   * Starts a sequence over features of [1, channels, rows, columns].
   *
   * @param stopBelow the score that ends the sequence; 0 takes all {@code maxSteps}
   */
  public WholeFrame(
      NDArray features, int stride, int maxSteps, double stopBelow, boolean stateless) {
    this.stateless = stateless;
    this.features = features;
    this.maxSteps = maxSteps;
    this.stopBelow = stopBelow;
    window = new Rect(0, 0, (int) features.size(3) * stride, (int) features.size(2) * stride);
  }

  /** Whether a low score, not the step limit, ended the sequence. */
  public boolean stopped() {
    return stopped;
  }

  @Override
  public Optional<Input> next() {
    if (stopped || steps == maxSteps) {
      return Optional.empty();
    }
    return Optional.of(new Input(List.of(new Glimpse(0, steps, window, null)), features, state));
  }

  @Override
  public List<NDArray> evidence(NDArray masks) {
    return List.of();
  }

  @Override
  public void remember(StepBatch stepBatch) {
    state = stateless ? List.of() : stepBatch.state();
    steps++;
    stopped =
        stopBelow > 0 && Logits.sigmoid(Tensors.floats(stepBatch.scoreLogits())[0]) < stopBelow;
  }
}
