package io.headcount.ris.internal.crowd;

import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.seed.Seed;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Seeds for the people whom the density shows and no box does, where the decoder could outline
 * them.
 */
public final class PeakSeeds {
  /** The decoder's masks of anyone shorter, in pixels of the first view, are blobs. */
  private static final float SHORTEST = 48;

  /** Bounds what a crowd's outlines cost; the others stay heads. */
  private static final int MOST = 24;

  private PeakSeeds() {}

  /** The box seeds, then one of the given score for each of the tallest heads that has none. */
  public static List<Seed> after(
      List<Seed> boxes, DensityMap density, float score, int width, int height) {
    Stream<Seed> peaks =
        new HeadFinder(density)
            .rest(Segmentation.MOST_INSTANCES).stream()
                .filter(head -> head.score() >= 0.5f && head.height() >= SHORTEST)
                .filter(head -> boxes.stream().noneMatch(seed -> head.crowns(seed.box())))
                .sorted(Comparator.comparing(Head::height).reversed())
                .limit(MOST)
                .map(head -> new Seed(head.body().clipped(width, height), score));
    return Stream.concat(boxes.stream(), peaks).toList();
  }
}
