package io.headcount.trainer.loss;

import io.headcount.ris.internal.image.Rect;
import io.headcount.trainer.scene.Scene;
import java.util.function.IntPredicate;

/** A scene's labels on the grid of one window. */
final class WindowTruth {
  private static final int SAMPLES = 4;

  private final Scene scene;
  private final int[] labels;
  private final float cellArea;

  WindowTruth(Scene scene, Rect window, int rows, int columns) {
    this.scene = scene;
    cellArea = window.width() * window.height() / (rows * columns);
    labels = new int[rows * columns * SAMPLES];
    for (int i = 0; i < labels.length; i++) {
      int row = i / SAMPLES / columns;
      float x = i / SAMPLES % columns + 0.25f + 0.5f * (i & 1);
      float y = row + 0.25f + 0.25f * (i & 2);
      labels[i] =
          scene.label(
              window.left() + x * window.width() / columns,
              window.top() + y * window.height() / rows);
    }
  }

  /** Writes, for each cell, the share of it whose label passes the test. */
  void coverage(IntPredicate test, float[] out, int offset) {
    for (int i = 0; i < labels.length; i++) {
      if (test.test(labels[i])) {
        out[offset + i / SAMPLES] += 1f / SAMPLES;
      }
    }
  }

  /** How a mask, which starts at {@code offset}, lies on the labels. */
  Overlap overlap(float[] masks, int offset) {
    int instances = scene.instances().size();
    float[] shared = new float[instances];
    float[] areas = new float[instances];
    float mass = 0;
    float ignored = 0;
    for (int i = 0; i < labels.length; i++) {
      float value = masks[offset + i / SAMPLES] / SAMPLES;
      if (labels[i] == Scene.IGNORED) {
        ignored += value;
        continue;
      }
      mass += value;
      if (labels[i] >= 0) {
        shared[labels[i]] += value;
        areas[labels[i]] += 1f / SAMPLES;
      }
    }
    double[] iou = new double[instances];
    for (int i = 0; i < instances; i++) {
      // What lies outside the window counts against the mask too.
      areas[i] = Math.max(areas[i], scene.instances().get(i).area() / cellArea);
      iou[i] = shared[i] / (mass + areas[i] - shared[i]);
    }
    return new Overlap(iou, areas, ignored > mass);
  }

  /**
   * A mask against each instance.
   *
   * @param iou the relaxed IoU
   * @param areas the instances' areas in cells
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Overlap(double[] iou, float[] areas, boolean mostlyIgnored) {}
}
