package io.headcount.app.evaluate;

import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.RisModel;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;

/** Runs a model over a known number of images, timing it and saying how long is left. */
final class TimedModel {
  private static final long BETWEEN_REPORTS = Duration.ofSeconds(10).toNanos();

  private final RisModel model;
  private final int total;
  private final PrintWriter progress;
  private final long started = System.nanoTime();
  private long reported = started;
  private long modelNanos;
  private int done;

  TimedModel(RisModel model, int total, PrintWriter progress) {
    this.model = model;
    this.total = total;
    this.progress = progress;
  }

  int inputSize() {
    return model.inputSize();
  }

  List<Instance> segment(Picture picture) {
    long before = System.nanoTime();
    List<Instance> instances = model.segment(picture).instances();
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
