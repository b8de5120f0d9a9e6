package io.headcount.ris;

import io.headcount.imaging.Box;
import java.util.List;

/** A segmentation with what the decoder held at each step, rejected steps included. */
public record Explanation(Segmentation segmentation, List<Step> steps) {
  public Explanation {
    steps = List.copyOf(steps);
  }

  /**
   * One recurrent step. Each map is row-major, {@code rows} by {@code columns}, over the window.
   *
   * @param window where the step looked, in the image's pixels; it may reach past the edges
   * @param state the mean magnitude of the top ConvLSTM layer's hidden state
   * @param convolution the inhibition head after its 1x1 convolution
   * @param logSoftmax the same after the log-softmax
   * @param mask the same after the bias and the sigmoid
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Step(
      Box window,
      int rows,
      int columns,
      float[] state,
      float[] convolution,
      float[] logSoftmax,
      float[] mask,
      float score) {}
}
