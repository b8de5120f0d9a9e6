package io.headcount.ris.internal;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.Explanation;
import io.headcount.ris.internal.decoder.Wave;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.seed.Rect;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Copies out what the decoder held at each step of one frame. */
final class Explainer {
  private Explainer() {}

  static List<Explanation.Step> steps(
      List<Wave> waves, List<Candidate> sequence, float scaleX, float scaleY) {
    Map<Integer, Explanation.Step> steps = new TreeMap<>();
    for (Wave wave : waves) {
      NDArray state = wave.hidden().abs().mean(new int[] {1});
      for (int i = 0; i < wave.glimpses().size(); i++) {
        int order = wave.glimpses().get(i).order();
        Candidate candidate = sequence.get(order);
        Rect window = candidate.window().scaled(scaleX, scaleY);
        steps.put(
            order,
            new Explanation.Step(
                window.rounded(),
                candidate.rows(),
                candidate.columns(),
                Tensors.floats(state.get(i)),
                Tensors.floats(wave.inhibition().convolution().get(i)),
                Tensors.floats(wave.inhibition().logSoftmax().get(i)),
                Tensors.floats(wave.masks().get(i)),
                candidate.score()));
      }
    }
    return List.copyOf(steps.values());
  }
}
