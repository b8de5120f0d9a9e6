package io.headcount.ris.internal;

import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.crowd.DensityMap;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.crowd.HeadFinder;
import io.headcount.ris.internal.seed.Rect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Everyone in one frame, each once: the decoder's people, and the density that they leave over.
 *
 * @param outlined in the order in which they take pixels
 * @param heads those of whom only the density knows, best first
 * @param truncated whether more were found than a frame may have
 */
record Census(List<Candidate> outlined, List<Head> heads, boolean truncated) {
  /** A step that scores less than this is a duplicate or scenery, whatever lies under it. */
  static final float FAINTEST = 0.05f;

  static Census of(List<Candidate> outlined) {
    return new Census(outlined, List.of(), false);
  }

  /**
   * Joins the decoder's steps with the density.
   *
   * @param steps without duplicates, those that score 0.5 first
   */
  static Census of(List<Candidate> steps, DensityMap density, boolean adapted, double minScore) {
    HeadFinder finder = new HeadFinder(density);
    List<Candidate> outlined = new ArrayList<>();
    List<Candidate> doubtful = new ArrayList<>();
    List<Rect> boxes = new ArrayList<>();
    for (Candidate step : steps) {
      boolean sure = step.score() >= MaskPainter.CONFIDENT && !adapted;
      if (sure) {
        Head crown = step.crown();
        if (0f > 0
            && crown.height() < 200f
            && finder.claim(crown.x(), crown.y(), crown.height(), 1, false) < 0f) {
          continue;
        }
        finder.claim(
            crown.x(),
            crown.y(),
            crown.height(),
            1f + 0f * crown.height() / 100,
            true);
        outlined.add(step);
      } else {
        doubtful.add(step);
        boxes.add(step.extent(0));
      }
    }
    List<Head> heads = new ArrayList<>();
    List<Head> found = new ArrayList<>(finder.rest(Segmentation.MOST_INSTANCES + 1));
    found.sort(Comparator.comparing(Head::score).reversed());
    float trust = 0.1f;
    float or = 0f;
    for (Head head : found) {
      if (head.score() < FAINTEST) {
        break;
      }
      int own = 0;
      while (own < boxes.size()
          && !(doubtful.get(own).score() >= trust && head.crowns(boxes.get(own)))) {
        own++;
      }
      if (own < boxes.size()) {
        boxes.remove(own);
        Candidate step = doubtful.remove(own);
        outlined.add(
            step.withScore(
                adapted
                    ? head.score()
                    : Math.max(step.score(), 1 - (1 - head.score()) * (1 - or * step.score()))));
      } else if (head.score() >= minScore) {
        heads.add(head);
      }
    }
    if (!adapted) {
      outlined.addAll(doubtful);
    }
    List<Candidate> accepted = MaskPainter.accepted(outlined, minScore);
    int room = Segmentation.MOST_INSTANCES - accepted.size();
    return new Census(
        accepted, heads.subList(0, Math.min(room, heads.size())), heads.size() > room);
  }

  Census withOutlined(List<Candidate> value) {
    return new Census(value, heads, truncated);
  }
}
