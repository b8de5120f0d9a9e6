package io.headcount.ris.internal.postprocess;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.Instance;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The paper's inference rules: a pixel is in a mask where its value passes 0.5, and the earlier
 * instance keeps a contested pixel.
 */
public final class MaskPainter {
  public static final float CONFIDENT = 0.5f;

  private static final float LEAST_DOT_RADIUS = 2.3f;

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
  public static List<Candidate> accepted(List<Candidate> sequence, double minScore) {
    return sequence.stream()
        .filter(candidate -> candidate.score() >= minScore)
        .sorted(Comparator.comparing(candidate -> -Math.min(CONFIDENT, candidate.score())))
        .toList();
  }

  /**
   * Paints a view's people at the frame's own size. One left with no pixel is dropped.
   *
   * <p>A counted head keeps its dot, as an outline that covers it has spilled over a neighbour.
   */
  public static List<Instance> paint(Detections detections, View view, int width, int height) {
    MaskPainter painter = new MaskPainter(view, width, height);
    List<Head> counted =
        detections.heads().stream().filter(head -> head.score() >= CONFIDENT).toList();
    List<Instance> dots = painter.dots(counted);
    List<Candidate> candidates = detections.outlined();
    List<Optional<Box>> reserved = candidates.stream().map(painter::reserve).toList();
    List<Instance> instances = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      instances.add(
          new Instance(
              candidates.get(i).score(), painter.paint(candidates.get(i), reserved.get(i))));
    }
    instances.addAll(dots);
    instances.addAll(
        painter.dots(detections.heads().subList(counted.size(), detections.heads().size())));
    instances.removeIf(instance -> instance.mask().isEmpty());
    return instances;
  }

  /**
   * Every head takes one pixel before any takes the rest of its dot, so that none is painted over.
   */
  private List<Instance> dots(List<Head> heads) {
    int[] centres = heads.stream().mapToInt(this::takeCentre).toArray();
    return IntStream.range(0, centres.length)
        .filter(i -> centres[i] >= 0)
        .mapToObj(i -> dot(heads.get(i), centres[i]))
        .toList();
  }

  /** The head's own pixel or a free one beside it, or -1. */
  private int takeCentre(Head head) {
    Box own = pixels(new Rect(head.x(), head.y(), head.x(), head.y()));
    for (int i = 0; i < 9; i++) {
      int x = own.x() + (i + 1) % 3 - 1;
      int y = own.y() + (i / 3 + 1) % 3 - 1;
      if (x >= 0 && y >= 0 && x < width && y < height && !taken.get(y * width + x)) {
        taken.set(y * width + x);
        return y * width + x;
      }
    }
    return -1;
  }

  private Instance dot(Head head, int centre) {
    int centreX = centre % width;
    int centreY = centre / width;
    float radius = Math.max(LEAST_DOT_RADIUS, head.radius() * scaleY);
    int reach = (int) radius;
    Box region =
        new Box(centreX - reach, centreY - reach, 2 * reach + 1, 2 * reach + 1)
            .intersect(new Box(0, 0, width, height));
    byte[] set = new byte[region.area()];
    taken.clear(centre);
    for (int y = region.y(); y < region.bottom(); y++) {
      for (int x = region.x(); x < region.right(); x++) {
        int distance = (x - centreX) * (x - centreX) + (y - centreY) * (y - centreY);
        if (distance <= radius * radius && !taken.get(y * width + x)) {
          taken.set(y * width + x);
          set[(y - region.y()) * region.width() + x - region.x()] = 1;
        }
      }
    }
    Box body = head.body().scaled(scaleX, scaleY).rounded();
    return new Instance(head.score(), Mask.of(width, height, region, set), body);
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
