package io.headcount.ris.internal.seed;

import io.headcount.ris.internal.file.Architecture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Picks the seeds of one frame from its seed maps. */
public final class SeedFinder {
  private static final float SMALLEST_SIDE = 2;

  /** Bounds the quadratic suppression on a frame where every cell fires. */
  private static final int MOST_CANDIDATES = 4000;

  private final Architecture.Windows settings;
  private final int width;
  private final int height;
  private final List<Seed> candidates = new ArrayList<>();

  /** For a frame of the given size, which the seeds' boxes refer to. */
  public SeedFinder(Architecture.Windows settings, int width, int height) {
    this.settings = settings;
    this.width = width;
    this.height = height;
  }

  /** Takes the candidates from one view of the frame that are no shorter than {@code shortest}. */
  public void add(List<SeedMap> maps, int viewWidth, int viewHeight, float shortest) {
    for (SeedMap map : maps) {
      for (int cell = 0; cell < map.cells(); cell++) {
        float score = map.score(cell);
        if (score >= settings.seedScore()) {
          Rect box = map.box(cell).clipped(viewWidth, viewHeight);
          if (Math.min(box.width(), box.height()) >= SMALLEST_SIDE && box.longSide() >= shortest) {
            candidates.add(
                new Seed(
                    box.scaled((float) width / viewWidth, (float) height / viewHeight), score));
          }
        }
      }
    }
  }

  /** The candidates that no better one overlaps too much, best first. */
  public List<Seed> seeds() {
    candidates.sort(Comparator.comparing(Seed::score).reversed());
    List<Seed> kept = new ArrayList<>();
    for (Seed candidate : candidates.subList(0, Math.min(MOST_CANDIDATES, candidates.size()))) {
      if (!overlapsAny(candidate, kept)) {
        kept.add(candidate);
      }
    }
    return kept;
  }

  private boolean overlapsAny(Seed candidate, List<Seed> kept) {
    for (Seed seed : kept) {
      if (seed.box().iou(candidate.box()) > settings.seedOverlap()) {
        return true;
      }
    }
    return false;
  }
}
