package io.headcount.ris.internal.decoder;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.TorchOps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Two ConvLSTM layers and the two heads: one mask and one score a step, wherever it attends. */
public final class RecurrentDecoder {
  static final int DEPTH = 2;

  private final List<ConvLstm> stack = new ArrayList<>();
  private final SpatialInhibition inhibition;
  private final ScoreHead score;

  public RecurrentDecoder(
      Layers layers, Architecture.Recurrence settings, int inputs, int evidence) {
    int channels = settings.channels();
    for (int layer = 0; layer < DEPTH; layer++) {
      stack.add(
          new ConvLstm(
              layers,
              "decoder.lstm" + layer,
              layer == 0 ? inputs : channels,
              channels,
              settings.gateSize()));
    }
    inhibition = new SpatialInhibition(layers, channels, settings.inhibitionGain());
    score = new ScoreHead(layers, channels, evidence);
  }

  public List<ConvLstm> stack() {
    return List.copyOf(stack);
  }

  public SpatialInhibition inhibition() {
    return inhibition;
  }

  public ScoreHead score() {
    return score;
  }

  /** Takes steps until the attention has no more. */
  public List<StepBatch> run(TorchOps ops, Attention attention) {
    List<StepBatch> stepBatches = new ArrayList<>();
    for (Optional<Attention.Input> next = attention.next();
        next.isPresent();
        next = attention.next()) {
      NDArray hidden = next.get().features();
      List<ConvLstm.State> before = next.get().state();
      List<ConvLstm.State> state = new ArrayList<>();
      for (int layer = 0; layer < DEPTH; layer++) {
        state.add(stack.get(layer).step(ops, hidden, before.isEmpty() ? null : before.get(layer)));
        hidden = state.get(layer).hidden();
      }
      SpatialInhibition.Stages stages = inhibition.apply(ops, hidden);
      NDArray masks = Activation.sigmoid(stages.logits());
      StepBatch stepBatch =
          new StepBatch(
              next.get().glimpses(),
              state,
              stages,
              masks,
              score.apply(ops, hidden, attention.evidence(masks)));
      attention.remember(stepBatch);
      stepBatches.add(stepBatch);
    }
    return stepBatches;
  }
}
