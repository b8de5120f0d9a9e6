package io.headcount.ris.internal.seed;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.image.Rect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Picks the seeds of one frame from its seed maps. */
public final class SeedFinder {
  private static final float SMALLEST_SIDE = 2;

  /** Bounds the quadratic suppression on a frame where every cell fires. */
  private static final int MOST_CANDIDATES = 4000;

  /** What a view is taken to say of a box at which none of its cells points. */
  private static final float FAINTEST = 0.08f;

  private static final float SAME_BOX_IOU = 0.55f;

  /** Between these sizes the smallest view's say in a score grows from nothing to half. */
  private static final double NO_SAY_SIDE = 64;

  private static final double EQUAL_SAY_SIDE = 200;

  private static final Comparator<Seed> BEST_FIRST = Comparator.comparing(Seed::score).reversed();

  private final Architecture.Windows settings;
  private final int width;
  private final int height;
  private final List<Seed> candidates = new ArrayList<>();
  private final List<List<Seed>> sightingsByView = new ArrayList<>();

  /** For a frame of the given size, which the seeds' boxes refer to. */
  public SeedFinder(Architecture.Windows settings, int width, int height) {
    this.settings = settings;
    this.width = width;
    this.height = height;
  }

  /**
   * Takes the frame's next view, largest first. Its boxes shorter than {@code shortest} cannot be
   * seeds.
   */
  public void add(List<SeedMap> maps, int viewWidth, int viewHeight, float shortest) {
    List<Seed> sightings = new ArrayList<>();
    for (SeedMap map : maps) {
      for (int cell = 0; cell < map.cells(); cell++) {
        float score = map.score(cell);
        if (score >= Math.min(FAINTEST, settings.seedScore())) {
          Rect box = map.box(cell).clipped(viewWidth, viewHeight);
          Seed seed =
              new Seed(box.scaled((float) width / viewWidth, (float) height / viewHeight), score);
          sightings.add(seed);
          if (score >= settings.seedScore()
              && Math.min(box.width(), box.height()) >= SMALLEST_SIDE
              && box.longSide() >= shortest) {
            candidates.add(seed);
          }
        }
      }
    }
    sightingsByView.add(sightings);
  }

  /** The candidates that no better one overlaps too much, best first. */
  public List<Seed> seeds() {
    candidates.sort(BEST_FIRST);
    List<Seed> kept = new ArrayList<>();
    for (Seed candidate : candidates.subList(0, Math.min(MOST_CANDIDATES, candidates.size()))) {
      if (!overlapsAny(candidate, kept)) {
        kept.add(candidate);
      }
    }
    return kept.stream().map(this::withSecondOpinion).sorted(BEST_FIRST).toList();
  }

  private boolean overlapsAny(Seed candidate, List<Seed> kept) {
    for (Seed seed : kept) {
      if (seed.box().iou(candidate.box()) > settings.seedOverlap()) {
        return true;
      }
    }
    return false;
  }

  /** The best of several views flatters a box. One that they do not all see loses some score. */
  private Seed withSecondOpinion(Seed seed) {
    double growth =
        Math.log(seed.box().longSide() / NO_SAY_SIDE) / Math.log(EQUAL_SAY_SIDE / NO_SAY_SIDE);
    if (sightingsByView.size() == 1 || growth <= 0) {
      return seed;
    }
    float say = (float) Math.min(1, growth) / 2;
    float agreed =
        (1 - say) * opinion(sightingsByView.get(0), seed.box())
            + say * opinion(sightingsByView.get(sightingsByView.size() - 1), seed.box());
    return new Seed(seed.box(), Math.min(seed.score(), agreed));
  }

  private static float opinion(List<Seed> sightings, Rect box) {
    float best = FAINTEST;
    for (Seed sighting : sightings) {
      if (sighting.score() > best && sighting.box().iou(box) > SAME_BOX_IOU) {
        best = sighting.score();
      }
    }
    return best;
  }
}
