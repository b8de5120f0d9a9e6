package io.headcount.trainer.loss;

import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.seed.SeedMap;
import io.headcount.trainer.scene.Scene;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Chooses the cells that should fire for each instance: those whose boxes and scores already fit it
 * best, on any level (task-aligned assignment, Feng et al. 2021). Fixed size ranges for the levels
 * would leave blind spots between them.
 */
final class SeedAssignment {
  private static final int CELLS_PER_INSTANCE = 7;

  private SeedAssignment() {}

  /**
   * A cell that should fire.
   *
   * @param row its place among the cells of all levels
   * @param quality the score that it should give
   */
  record Positive(SeedMap map, int cell, int row, Rect box, float iou, double fit, float quality) {}

  static List<Positive> of(List<SeedMap> maps, Scene scene) {
    Map<Integer, Positive> byRow = new TreeMap<>();
    for (Scene.Shown instance : scene.instances()) {
      List<Positive> best =
          candidates(maps, instance.box()).stream()
              .sorted(Comparator.comparingDouble(Positive::fit).reversed())
              .limit(CELLS_PER_INSTANCE)
              .toList();
      for (Positive each : best) {
        float quality = (float) (each.iou() * Math.pow(each.fit() / best.get(0).fit(), 0.25));
        Positive graded =
            new Positive(
                each.map(), each.cell(), each.row(), each.box(), each.iou(), each.fit(), quality);
        byRow.merge(
            each.row(), graded, (first, second) -> first.iou() >= second.iou() ? first : second);
      }
    }
    return List.copyOf(byRow.values());
  }

  private static List<Positive> candidates(List<SeedMap> maps, Rect box) {
    // A box thinner than a cell might otherwise hold no cell's centre.
    float finest = maps.get(0).stride();
    Rect reach =
        box.grown(Math.max(0, finest - box.width()) / 2, Math.max(0, finest - box.height()) / 2);
    List<Positive> candidates = new ArrayList<>();
    int firstRow = 0;
    for (SeedMap map : maps) {
      for (int cell = 0; cell < map.cells(); cell++) {
        if (reach.contains(map.x(cell), map.y(cell))) {
          float iou = map.box(cell).iou(box);
          double fit = Math.sqrt(map.score(cell)) * Math.pow(iou, 5) + Double.MIN_NORMAL;
          candidates.add(new Positive(map, cell, firstRow + cell, box, iou, fit, 0));
        }
      }
      firstRow += map.cells();
    }
    return candidates;
  }
}
