package io.headcount.trainer.scene;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.internal.image.View;
import io.headcount.trainer.data.Sample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A sample with its masks flattened to one label for each pixel, as in a {@link Scene}. */
@SuppressWarnings("ArrayRecordComponent")
record Photo(View view, int[] labels, List<Mask> instances) {
  static Photo of(Sample sample) {
    View view = View.of(sample.picture());
    int[] labels = new int[view.width() * view.height()];
    Arrays.fill(labels, Scene.BACKGROUND);
    mark(labels, sample.ignored(), Scene.IGNORED);
    // Where labelled masks overlap, the smaller is more often the one in front.
    List<Mask> instances =
        sample.instances().stream().sorted(Comparator.comparingInt(Mask::area).reversed()).toList();
    for (int i = 0; i < instances.size(); i++) {
      mark(labels, instances.get(i), i);
    }
    return new Photo(view, labels, instances);
  }

  int longSide() {
    return Math.max(view.width(), view.height());
  }

  private static void mark(int[] labels, Mask mask, int label) {
    Box box = mask.box();
    for (int y = box.y(); y < box.bottom(); y++) {
      for (int x = box.x(); x < box.right(); x++) {
        if (mask.contains(x, y)) {
          labels[y * mask.frameWidth() + x] = label;
        }
      }
    }
  }
}
