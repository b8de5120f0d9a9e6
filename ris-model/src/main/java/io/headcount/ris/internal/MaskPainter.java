package io.headcount.ris.internal;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.Instance;
import io.headcount.ris.internal.seed.Rect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The paper's inference rules: a pixel is in a mask where its value passes 0.5, and the earlier
 * instance keeps a contested pixel.
 */
final class MaskPainter {
  static final float CONFIDENT = 0.5f;

  private final int width;
  private final int height;
  private final float scaleX;
  private final float scaleY;
  private final BitSet taken = new BitSet();

  private MaskPainter(View view, int width, int height) {
    this.width = width;
    this.height = height;
    scaleX = (float) width / view.width();
    scaleY = (float) height / view.height();
  }

  /**
   * The candidates that score enough, in the order in which they take pixels. Those under 0.5 go
   * last, so that lowering the minimum only adds instances.
   */
  static List<Candidate> accepted(List<Candidate> sequence, double minScore) {
    return sequence.stream()
        .filter(candidate -> candidate.score() >= minScore)
        .sorted(Comparator.comparing(candidate -> -Math.min(CONFIDENT, candidate.score())))
        .toList();
  }

  /** Paints candidates of a view at the frame's own size. One left with no pixel is dropped. */
  static List<Instance> paint(List<Candidate> candidates, View view, int width, int height) {
    MaskPainter painter = new MaskPainter(view, width, height);
    List<Optional<Box>> reserved = candidates.stream().map(painter::reserve).toList();
    List<Instance> instances = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      Mask mask = painter.paint(candidates.get(i), reserved.get(i));
      if (!mask.isEmpty()) {
        instances.add(new Instance(candidates.get(i).score(), mask));
      }
    }
    return instances;
  }

  private Optional<Box> reserve(Candidate candidate) {
    Rect area = candidate.reserved();
    if (area == null || candidate.score() < CONFIDENT) {
      return Optional.empty();
    }
    Box box = pixels(area);
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      if (!taken.get(y * width + box.x(), y * width + box.x() + box.width()).isEmpty()) {
        return Optional.empty();
      }
    }
    for (int y = box.y(); y < box.y() + box.height(); y++) {
      taken.set(y * width + box.x(), y * width + box.x() + box.width());
    }
    return Optional.of(box);
  }

  private Mask paint(Candidate candidate, Optional<Box> reserved) {
    Box extent = pixels(candidate.extent(0));
    Box region = reserved.map(extent::span).orElse(extent);
    byte[] set = new byte[region.width() * region.height()];
    candidate.upsample(
        region,
        scaleX,
        scaleY,
        (y, logits) -> {
          int first = (region.y() + y) * width + region.x();
          for (int x = 0; x < logits.length; x++) {
            if (logits[x] > 0 && !taken.get(first + x)) {
              taken.set(first + x);
              set[y * logits.length + x] = 1;
            }
          }
        });
    reserved.ifPresent(
        box -> {
          for (int y = box.y(); y < box.y() + box.height(); y++) {
            int first = (y - region.y()) * region.width() + box.x() - region.x();
            Arrays.fill(set, first, first + box.width(), (byte) 1);
          }
        });
    return Mask.of(width, height, region, set);
  }

  private Box pixels(Rect inView) {
    return inView.scaled(scaleX, scaleY).pixels(width, height);
  }
}
