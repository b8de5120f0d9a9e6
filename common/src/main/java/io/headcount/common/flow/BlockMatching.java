package io.headcount.common.flow;

import io.headcount.common.flow.Pyramid.Level;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import java.util.Optional;

/**
 * Finds where a masked region lay in the frame before: by a full search in a small picture, which
 * is refined in the larger ones. Gradient methods lose a walker at a few frames a second, who then
 * moves by more than their own width.
 */
public final class BlockMatching {
  /**
   * The pixels that the region's longer side has in the full search, and in the last refinement.
   */
  private static final int COARSE_PIXELS = 7;

  private static final int FINE_PIXELS = 24;
  private static final int FEWEST_SAMPLES = 12;

  /** What the longest move adds to a cost, so that of two who look alike the nearer is taken. */
  private static final double DISTANCE_COST = 6;

  /** A match that differs by more than this many levels on average is none. */
  private static final double WORST_COST = 0.5 * Patch.MOST_DIFFERENCE;

  /** In the frame's own pixels, to the right and down. */
  public record Move(double x, double y) {}

  private record Match(int x, int y, double cost) {}

  private BlockMatching() {}

  /**
   * How far the part of the mask that lies in the region has moved; empty if it is not found.
   *
   * @param reach the longest move to look for along each axis
   */
  public static Optional<Move> find(
      Pyramid before, Pyramid now, Mask mask, Box region, Move reach) {
    if (!now.isLike(before)) {
      return Optional.empty();
    }
    int side = Math.max(region.width(), region.height());
    int index = now.levelFor(side, COARSE_PIXELS);
    int finest = now.levelFor(side, FINE_PIXELS);
    Patch patch = new Patch(now.level(index), mask, region);
    if (patch.size() < FEWEST_SAMPLES) {
      return Optional.empty();
    }
    int across = (int) Math.ceil(reach.x() * now.level(index).scale()) + 1;
    int down = (int) Math.ceil(reach.y() * now.level(index).scale()) + 1;
    Match best = search(patch, before.level(index), 0, 0, across, down, DISTANCE_COST);
    while (index > finest) {
      index--;
      patch = new Patch(now.level(index), mask, region);
      best = search(patch, before.level(index), 2 * best.x(), 2 * best.y(), 2, 2, 0);
    }
    return patch.size() >= FEWEST_SAMPLES && best.cost() <= WORST_COST
        ? Optional.of(betweenPixels(patch, before.level(index), best))
        : Optional.empty();
  }

  private static Match search(
      Patch patch, Level earlier, int x, int y, int across, int down, double distanceCost) {
    Match best = new Match(x, y, patch.cost(earlier, x, y, Patch.MOST_DIFFERENCE));
    double least = best.cost();
    for (int dy = -down; dy <= down; dy++) {
      for (int dx = -across; dx <= across; dx++) {
        double right = dx / (across + 0.5);
        double lower = dy / (down + 0.5);
        double distance = Math.sqrt(right * right + lower * lower);
        if (distance <= 1) {
          double cost = patch.cost(earlier, x + dx, y + dy, least - distanceCost * distance);
          if (cost + distanceCost * distance < least) {
            least = cost + distanceCost * distance;
            best = new Match(x + dx, y + dy, cost);
          }
        }
      }
    }
    return best;
  }

  private static Move betweenPixels(Patch patch, Level earlier, Match best) {
    return new Move(
        (best.x() + offset(patch, earlier, best, 1, 0)) / earlier.scale(),
        (best.y() + offset(patch, earlier, best, 0, 1)) / earlier.scale());
  }

  /** Absolute differences fall to their least in a V, whose tip three costs give. */
  private static double offset(Patch patch, Level earlier, Match best, int dx, int dy) {
    double less = patch.cost(earlier, best.x() - dx, best.y() - dy, Patch.MOST_DIFFERENCE);
    double more = patch.cost(earlier, best.x() + dx, best.y() + dy, Patch.MOST_DIFFERENCE);
    double rise = Math.max(less, more) - best.cost();
    return rise > 0 ? Math.max(-0.5, Math.min(0.5, (less - more) / (2 * rise))) : 0;
  }
}
