package io.headcount.trainer.scorer;

import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.Overhead;
import io.headcount.ris.internal.counting.Evidence;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.image.Look;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.overhead.Tile;
import io.headcount.ris.internal.overhead.Tiles;
import io.headcount.ris.internal.postprocess.Detections;
import io.headcount.ris.internal.scorer.Features;
import io.headcount.ris.internal.scorer.Hypothesis;
import io.headcount.trainer.data.HeadPoints.Point;
import io.headcount.trainer.evaluation.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs a model as users would, and labels the hypotheses that its scorer would be shown. */
public final class Examples implements AutoCloseable {
  private final Segmenter segmenter;
  private final List<Hypothesis> hypotheses = new ArrayList<>();
  private final List<float[]> features = new ArrayList<>();

  /** The model has a crowd branch. */
  public Examples(ModelFile model, ModelOptions options) {
    segmenter = Segmenter.judgedBy(this::note, model, options);
  }

  private Detections note(Evidence evidence, double unusedMinScore) {
    List<Hypothesis> all = Hypothesis.in(evidence);
    hypotheses.addAll(all);
    features.addAll(Features.of(evidence, all));
    return Detections.of(List.of(), List.of());
  }

  /** A picture, with a target that is the mean of what each of its readings of the labels says. */
  public Example of(Picture picture, List<Labels> readings) {
    return of(segmenter.look(picture), picture.width(), picture.height(), readings, all -> true);
  }

  /** A clicked frame: one example, or one for each tile if the camera looks down. */
  public List<Example> of(Picture picture, List<Point> heads, @Nullable Overhead overhead) {
    if (overhead == null) {
      return List.of(of(picture, List.of(Labels.ofHeads(heads, true))));
    }
    View frame = segmenter.look(picture).first();
    float scale = (float) frame.width() / picture.width();
    List<Example> examples = new ArrayList<>();
    for (Tile tile : Tiles.around(overhead, frame.width(), frame.height())) {
      List<Point> inTile =
          heads.stream()
              .flatMap(at -> tile.showing((float) at.x() * scale, (float) at.y() * scale).stream())
              .map(at -> new Point(at.x(), at.y()))
              .toList();
      Example seen =
          of(
              tile.look(frame),
              tile.width(),
              tile.height(),
              List.of(Labels.ofHeads(inTile, false)),
              one ->
                  tile.owns(
                      one.outline() == null
                          ? Rect.point(one.head().x(), one.head().y())
                          : one.box()));
      // A click does not say which tile answers for its owner, so only those who were found count.

      examples.add(new Example(seen.features(), seen.targets(), (int) seen.found()));
    }
    return examples;
  }

  private Example of(
      Look look, int width, int height, List<Labels> readings, Predicate<Hypothesis> wanted) {
    hypotheses.clear();
    features.clear();
    segmenter.detect(List.of(look));
    float scale = (float) width / look.first().width();
    List<Instance> instances =
        hypotheses.stream().map(one -> instance(one, scale, width, height)).toList();
    List<List<Labels.Verdict>> verdicts =
        readings.stream().map(labels -> labels.judge(instances)).toList();
    List<float[]> kept = new ArrayList<>();
    float[] targets = new float[instances.size()];
    for (int i = 0; i < targets.length; i++) {
      int index = i;
      List<Labels.Verdict> own = verdicts.stream().map(all -> all.get(index)).toList();
      if (wanted.test(hypotheses.get(i)) && !own.contains(Labels.Verdict.EXCUSED)) {
        targets[kept.size()] =
            (float) Collections.frequency(own, Labels.Verdict.RIGHT) / own.size();
        kept.add(features.get(i));
      }
    }
    return new Example(kept, Arrays.copyOf(targets, kept.size()), readings.get(0).people().size());
  }

  /**
   * Of two hypotheses that fit one label, the one with more evidence is to learn that it counts.
   */
  private static Instance instance(Hypothesis one, float scale, int width, int height) {
    Head head = one.head();
    Hypothesis.Outline outline = one.outline();
    Rect shown =
        outline == null
            ? Rect.point(head.x(), head.y()).grown(head.radius(), head.radius())
            : outline.box();
    return new Instance(
        (head.score() + (outline == null ? 0 : outline.step().score())) / 2,
        Mask.filled(width, height, shown.scaled(scale, scale).pixels(width, height)),
        outline == null ? head.body().scaled(scale, scale).rounded() : null);
  }

  @Override
  public void close() {
    segmenter.close();
  }
}
