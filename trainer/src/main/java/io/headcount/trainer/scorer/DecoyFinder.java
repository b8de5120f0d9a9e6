package io.headcount.trainer.scorer;

import io.headcount.ris.Instance;
import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.Logits;
import io.headcount.ris.internal.scorer.Decoy;
import io.headcount.ris.internal.scorer.Decoys;
import io.headcount.trainer.evaluation.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds what a model takes for people in one camera's labelled frames, and learns to discount it.
 */
public final class DecoyFinder {
  /** What scores less is too far from being counted to need a decoy. */
  public static final double WORTH_KNOWING = 0.2;

  private static final int MOST_DECOYS = 128;

  /**
   * A decoy shows in this share of the clicked frames. The scorer has allowed for chance mistakes
   * already, and taking those away too would leave the count short.
   */
  private static final double RECURRING = 0.3;

  /** The prior's pull on a weight, towards 0. It lets one sure sighting end far under 0.5. */
  private static final float PULL = 0.002f;

  private static final float MOST_WEIGHT = 16;
  private static final int HALVINGS = 12;

  /** An instance in the pixels of its frame's first view. */
  private record Sighting(View view, Rect box, float score, boolean right) {}

  private final List<Sighting> sightings = new ArrayList<>();
  private int peopledFrames;

  /** Takes what was found down to {@link #WORTH_KNOWING}, and the frame's first view. */
  public void add(View view, Segmentation found, Labels labels) {
    Iterator<Labels.Verdict> verdicts = labels.judge(found.instances()).iterator();
    peopledFrames += labels.people().isEmpty() ? 0 : 1;
    float scale = (float) view.width() / found.width();
    for (Instance one : found.instances()) {
      Rect box = Rect.of(one.mask().box()).scaled(scale, scale);
      Rect place =
          one.isHead() ? Decoy.aroundHead(box.centreX(), box.centreY(), box.width() / 2) : box;
      sightings.add(
          new Sighting(view, place, one.score(), verdicts.next() == Labels.Verdict.RIGHT));
    }
  }

  /** Those that were known already, then the new ones, the most harmful first. */
  public Decoys after(Decoys known) {
    float[] logits = new float[sightings.size()];
    IntStream.range(0, logits.length).forEach(i -> logits[i] = Logits.of(sightings.get(i).score));
    List<Decoy> all = new ArrayList<>(known.all());
    List<Integer> wrong =
        IntStream.range(0, logits.length)
            .filter(i -> !sightings.get(i).right)
            .boxed()
            .sorted(Comparator.comparing(i -> -logits[i]))
            .toList();
    for (int first : wrong) {
      if (all.size() < MOST_DECOYS && logits[first] >= Logits.of((float) WORTH_KNOWING)) {
        Decoy decoy = Decoy.at(sightings.get(first).box, sightings.get(first).view);
        float[] likeness = new float[logits.length];
        IntStream.range(0, logits.length)
            .forEach(
                i -> likeness[i] = decoy.likeness(sightings.get(i).box, sightings.get(i).view));
        float weight = bestWeight(logits, likeness);
        double recurrences = wrong.stream().mapToDouble(i -> likeness[i]).sum();
        if (logits[first] + weight * likeness[first] < 0
            && weight < 0
            && recurrences >= RECURRING * peopledFrames) {
          IntStream.range(0, logits.length).forEach(i -> logits[i] += weight * likeness[i]);
          all.add(decoy.withWeight(weight));
        }
      }
    }
    return new Decoys(all);
  }

  /** Logistic regression on one weight, by halving on the sign of the loss's slope. */
  private float bestWeight(float[] logits, float[] likeness) {
    float low = -MOST_WEIGHT;
    float high = 0;
    for (int round = 0; round < HALVINGS; round++) {
      float weight = (low + high) / 2;
      float slope = PULL * weight;
      for (int i = 0; i < logits.length; i++) {
        if (likeness[i] > 0) {
          float score = Logits.sigmoid(logits[i] + weight * likeness[i]);
          slope += likeness[i] * (score - (sightings.get(i).right ? 1 : 0));
        }
      }
      low = slope > 0 ? low : weight;
      high = slope > 0 ? weight : high;
    }
    return high;
  }
}
