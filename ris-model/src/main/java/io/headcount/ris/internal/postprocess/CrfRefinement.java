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

/** Passes candidates through the {@link DenseCrf} at the resolution of their view. */
public final class CrfRefinement {
  /** The CRF cannot lift a pixel with a lower logit than this into a mask. */
  private static final float HOPELESS = -6;

  private CrfRefinement() {}

  /** Candidates under 0.5 stay as they are: they would take pixels from people who count. */
  public static List<Candidate> refine(List<Candidate> accepted, View view) {
    List<SoftMask> masks =
        accepted.stream()
            .takeWhile(candidate -> candidate.score() >= MaskPainter.CONFIDENT)
            .map(candidate -> softMask(candidate, view))
            .toList();
    List<SoftMask> marginals =
        new DenseCrf(CrfParameters.DEFAULT).refine(view.bgr(), view.width(), view.height(), masks);
    List<Candidate> refined = new ArrayList<>(accepted);
    for (int i = 0; i < marginals.size(); i++) {
      refined.set(i, withMask(accepted.get(i), marginals.get(i)));
    }
    return refined;
  }

  private static SoftMask softMask(Candidate candidate, View view) {
    Box region = candidate.extent(HOPELESS).pixels(view.width(), view.height());
    float[] probability = new float[region.area()];
    candidate.upsample(
        region,
        1,
        1,
        (y, logits) -> {
          for (int x = 0; x < logits.length; x++) {
            probability[y * logits.length + x] = Logits.sigmoid(logits[x]);
          }
        });
    return new SoftMask(region, probability);
  }

  private static Candidate withMask(Candidate candidate, SoftMask mask) {
    // Painting looks only at the sign, so the distance from one half serves as a logit.
    float[] margins = new float[mask.probability().length];
    for (int i = 0; i < margins.length; i++) {
      margins[i] = mask.probability()[i] - 0.5f;
    }
    return new Candidate(
        candidate.score(),
        Rect.of(mask.region()),
        mask.region().height(),
        mask.region().width(),
        margins,
        candidate.reserved());
  }
}
