package io.headcount.ris.internal.scorer;

import static java.util.Objects.requireNonNull;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.architecture.ScorerLayers;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.postprocess.Detections;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The scorer's last term: what an adapted model knows of its camera's {@link Decoy}s. */
public record Decoys(List<Decoy> all) {
  /** Those of a model file; most have none. */
  public static Decoys of(ModelFile file) {
    Architecture.Crowd crowd = file.architecture().crowd();
    Conv layer = ScorerLayers.decoys(crowd == null ? 0 : crowd.decoys());
    List<Decoy> all = new ArrayList<>();
    for (int i = 0; i < layer.outputs(); i++) {
      FloatBuffer row =
          FloatBuffer.wrap(requireNonNull(file.weights().get(layer.kernelName())).values())
              .position(i * layer.inputs());
      Rect place = new Rect(row.get(), row.get(), row.get(), row.get());
      float[] picture = new float[layer.inputs() - ScorerLayers.DECOY_EDGES];
      row.get(picture);
      all.add(
          new Decoy(
              place, picture, requireNonNull(file.weights().get(layer.biasName())).values()[i]));
    }
    return new Decoys(all);
  }

  /** A model that has a crowd branch, with these in place of its own. */
  public ModelFile storedIn(ModelFile file) {
    Conv layer = ScorerLayers.decoys(all.size());
    Map<String, HostTensor> weights = new LinkedHashMap<>(file.weights());
    weights.keySet().removeIf(name -> name.startsWith(layer.name()));
    if (!all.isEmpty()) {
      HostTensor kernel = HostTensor.zeros(layer.kernelShape());
      HostTensor bias = HostTensor.zeros(layer.biasShape());
      FloatBuffer rows = FloatBuffer.wrap(kernel.values());
      FloatBuffer biases = FloatBuffer.wrap(bias.values());
      for (Decoy decoy : all) {
        Rect place = decoy.place();
        rows.put(place.left()).put(place.top()).put(place.right()).put(place.bottom());
        rows.put(decoy.picture());
        biases.put(decoy.weight());
      }
      weights.put(layer.kernelName(), kernel);
      weights.put(layer.biasName(), bias);
    }
    Architecture.Crowd crowd = requireNonNull(file.architecture().crowd());
    return new ModelFile(
        file.architecture()
            .withCrowd(new Architecture.Crowd(crowd.adapted(), crowd.scorerWidth(), all.size())),
        weights);
  }

  /** Lowers the scores of those who are like a decoy, and keeps whoever still scores enough. */
  public Detections apply(Detections found, View view, double minScore) {
    if (all.isEmpty()) {
      return found;
    }
    return Detections.above(
            minScore,
            found.outlined().stream()
                .map(one -> one.withScore(score(one.score(), one.box(), view)))
                .toList(),
            found.heads().stream()
                .map(
                    one ->
                        one.withScore(
                            score(
                                one.score(),
                                Decoy.aroundHead(one.x(), one.y(), one.radius()),
                                view)))
                .toList())
        .orTruncated(found.truncated());
  }

  private float score(float score, Rect box, View view) {
    float change = 0;
    for (Decoy decoy : all) {
      change += decoy.weight() * decoy.likeness(box, view);
    }
    return change == 0 ? score : Logits.sigmoid(Logits.of(score) + change);
  }
}
