package io.headcount.app.evaluate;

import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.internal.Segmenter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;

/** Runs a model over a known number of images, timing it and saying how long is left. */
final class TimedModel {
  private static final long BETWEEN_REPORTS = Duration.ofSeconds(10).toNanos();

  private final Segmenter model;
  private final boolean seedsOnly;
  private final int total;
  private final PrintWriter progress;
  private final long started = System.nanoTime();
  private long reported = started;
  private long modelNanos;
  private int done;

  TimedModel(Segmenter model, boolean seedsOnly, int total, PrintWriter progress) {
    this.model = model;
    this.seedsOnly = seedsOnly;
    this.total = total;
    this.progress = progress;
  }

  boolean givesBoxes() {
    return seedsOnly;
  }

  int inputSize() {
    return model.inputSize();
  }

  List<Instance> segment(Picture picture) {
    long before = System.nanoTime();
    List<Instance> instances =
        seedsOnly ? model.seedBoxes(picture) : model.segment(List.of(picture)).get(0).instances();
    long now = System.nanoTime();
    modelNanos += now - before;
    done++;
    if (now - reported > BETWEEN_REPORTS) {
      reported = now;
      long left = Duration.ofNanos((now - started) / done * (total - done)).toSeconds();
      progress.println(done + " of " + total + " images, about " + left + " s left");
    }
    return instances;
  }

  double millisPerImage() {
    return modelNanos / 1e6 / Math.max(1, done);
  }
}
