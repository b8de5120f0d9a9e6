package io.headcount.ris.internal.scorer;

import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.counting.Evidence;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.crowd.HeadFinder;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.Duplicates;
import io.headcount.ris.internal.postprocess.MaskPainter;
import io.headcount.ris.internal.seed.Seed;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Someone who may be there: an outline, a head in the density, or both at one place.
 *
 * @param head where the head is. Its score is the share of one person that the density holds there.
 */
public record Hypothesis(Head head, @Nullable Outline outline) {
  /** Fainter steps and heads are hardly ever people, and would only cost time. */
  private static final float FAINTEST_STEP = 0.03f;

  private static final float FAINTEST_HEAD = 0.1f;

  /**
   * A step of the decoder.
   *
   * @param fromPeak whether its seed came from the density, and so has no score of its own
   */
  public record Outline(Candidate step, Rect box, Seed seed, boolean fromPeak) {}

  /** The outline's box, or where the head's owner would stand. */
  public Rect box() {
    return outline == null ? head.body() : outline.box();
  }

  /**
   * Everyone who may be in a frame, each once. The steps that the decoder believes take their share
   * of the density first. What is left becomes heads, and a head joins any other step that it lies
   * on.
   */
  public static List<Hypothesis> in(Evidence evidence) {
    HeadFinder finder = new HeadFinder(evidence.density());
    List<Hypothesis> all = new ArrayList<>();
    List<Outline> spare = new ArrayList<>();
    for (Outline outline : outlines(evidence)) {
      if (outline.step.score() >= MaskPainter.CONFIDENT) {
        Head crown = outline.step.crown();
        all.add(new Hypothesis(crown.withScore(finder.claim(crown)), outline));
      } else {
        spare.add(outline);
      }
    }
    for (Head head : finder.rest(2 * Segmentation.MOST_INSTANCES)) {
      if (head.score() >= FAINTEST_HEAD) {
        Outline own = spare.stream().filter(one -> head.crowns(one.box)).findFirst().orElse(null);
        spare.remove(own);
        all.add(new Hypothesis(own == null ? head : own.step.crown().withScore(head.score()), own));
      }
    }
    spare.forEach(outline -> all.add(new Hypothesis(outline.step.crown().withScore(0), outline)));
    return all;
  }

  private static List<Outline> outlines(Evidence evidence) {
    List<Outline> outlines = new ArrayList<>();
    for (Candidate step : Duplicates.distinct(evidence.steps(), FAINTEST_STEP, evidence.view())) {
      int order = evidence.steps().indexOf(step);
      Rect box = step.box();
      if (box.longSide() > 0) {
        outlines.add(
            new Outline(step, box, evidence.seeds().get(order), order >= evidence.boxSeeds()));
      }
    }
    return outlines;
  }
}
