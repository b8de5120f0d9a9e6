package io.headcount.app.evaluate;

import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.Overhead;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.trainer.Progress;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a model over a known number of images, timing it and saying how long is left. */
final class TimedModel {

  private final Segmenter model;
  private final boolean seedsOnly;
  private final @Nullable Overhead overhead;
  private final Progress progress;
  private long modelNanos;
  private int done;

  TimedModel(
      Segmenter model, boolean seedsOnly, @Nullable Overhead overhead, int total, PrintWriter log) {
    this.overhead = overhead;
    this.model = model;
    this.seedsOnly = seedsOnly;
    progress = new Progress(log, "image", 0, total);
  }

  boolean givesBoxes() {
    return seedsOnly;
  }

  boolean seesUpright() {
    return overhead == null;
  }

  int inputSize() {
    return model.inputSize();
  }

  List<Instance> segment(Picture picture) {
    long before = System.nanoTime();
    List<Instance> instances =
        seedsOnly ? model.seedBoxes(picture) : model.segmentFrom(overhead, picture).instances();
    modelNanos += System.nanoTime() - before;
    done++;
    progress.reached(done, Math.round(millisPerImage()) + " ms each");
    return instances;
  }

  double millisPerImage() {
    return modelNanos / 1e6 / Math.max(1, done);
  }
}
