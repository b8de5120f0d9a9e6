package io.headcount.ris.internal.postprocess;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.crf.CrfParameters;
import io.headcount.ris.internal.crf.DenseCrf;
import io.headcount.ris.internal.crf.SoftMask;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.nn.Logits;
import java.util.ArrayList;
import java.util.List;

/** Passes candidates through the {@link DenseCrf}. */
public final class CrfRefinement {
  /** The CRF cannot lift a pixel with a lower logit than this into a mask. */
  private static final float HOPELESS = -6;

  private final View guide;
  private final float scaleX;
  private final float scaleY;

  private CrfRefinement(View view, View guide) {
    this.guide = guide;
    scaleX = (float) guide.width() / view.width();
    scaleY = (float) guide.height() / view.height();
  }

  /**
   * Candidates under 0.5 stay as they are: they would take pixels from people who count.
   *
   * @param view in whose pixels the candidates are given
   * @param guide the same image, at the size at which the CRF is to see it
   */
  public static List<Candidate> refine(
      List<Candidate> accepted, View view, View guide, CrfParameters parameters) {
    CrfRefinement refinement = new CrfRefinement(view, guide);
    List<SoftMask> masks =
        accepted.stream()
            .takeWhile(candidate -> candidate.score() >= MaskPainter.CONFIDENT)
            .map(refinement::softMask)
            .toList();
    List<SoftMask> marginals =
        new DenseCrf(parameters).refine(guide.bgr(), guide.width(), guide.height(), masks);
    List<Candidate> refined = new ArrayList<>(accepted);
    for (int i = 0; i < marginals.size(); i++) {
      refined.set(i, refinement.withMask(accepted.get(i), marginals.get(i)));
    }
    return refined;
  }

  private SoftMask softMask(Candidate candidate) {
    Box region =
        candidate.extent(HOPELESS).scaled(scaleX, scaleY).pixels(guide.width(), guide.height());
    float[] probability = new float[region.area()];
    candidate.upsample(
        region,
        scaleX,
        scaleY,
        (y, logits) -> {
          for (int x = 0; x < logits.length; x++) {
            probability[y * logits.length + x] = Logits.sigmoid(logits[x]);
          }
        });
    return new SoftMask(region, probability);
  }

  private Candidate withMask(Candidate candidate, SoftMask mask) {
    // Painting looks only at the sign, so the distance from one half serves as a logit.
    float[] margins = new float[mask.probability().length];
    for (int i = 0; i < margins.length; i++) {
      margins[i] = mask.probability()[i] - 0.5f;
    }
    return new Candidate(
        candidate.score(),
        Rect.of(mask.region()).scaled(1 / scaleX, 1 / scaleY),
        mask.region().height(),
        mask.region().width(),
        margins,
        candidate.reserved());
  }
}
