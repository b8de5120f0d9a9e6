package io.headcount.trainer.evaluation;

import io.headcount.common.Hungarian;
import io.headcount.imaging.Box;
import io.headcount.ris.Instance;
import io.headcount.trainer.data.HeadPoints.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;

/**
 * Scores counts against labels that have no masks. A count can be right by luck, so instances are
 * also paired one to one with the labels. Not thread-safe.
 */
public final class CountEvaluation {
  private static final double MIN_BOX_IOU = 0.5;

  /** How far a head may lie outside a mask's box, as a share of the box's longer side. */
  private static final double HEAD_MARGIN = 0.1;

  /** A point fits a head within the width of its dot, or within this many pixels. */
  private static final double LEAST_HEAD_REACH = 8;

  /**
   * Count error, and how well instances and labels pair up.
   *
   * @param precision the percentage of instances that were paired with a label
   * @param recall the percentage of labels that were paired with an instance
   * @param heads the instances that are heads, not outlines
   * @param headPrecision the percentage of those that were paired with a label
   */
  public record Report(
      CountError counts, double precision, double recall, long heads, double headPrecision) {}

  private final CountError.Tally counts = new CountError.Tally();
  private long paired;
  private long heads;
  private long pairedHeads;

  /**
   * Adds an image in which an outline fits a point in the upper half of its box, and a head one
   * beside it.
   */
  public void addHeads(List<Point> points, List<Instance> instances) {
    add(points, instances, CountEvaluation::headFit);
  }

  /** Adds an image in which an instance fits a box that its own overlaps with IoU 0.5 or more. */
  public void addBoxes(List<Box> boxes, List<Instance> instances) {
    add(boxes, instances, CountEvaluation::boxFit);
  }

  public Report report() {
    CountError error = counts.result();
    return new Report(
        error,
        100.0 * paired / Math.max(1, error.counted()),
        100.0 * paired / Math.max(1, error.labelled()),
        heads,
        100.0 * pairedHeads / Math.max(1, heads));
  }

  private <L> void add(
      List<L> labels, List<Instance> instances, ToDoubleBiFunction<L, Instance> fit) {
    counts.add(instances.size(), labels.size());
    double[][] gain = new double[labels.size()][];
    Arrays.setAll(
        gain,
        label ->
            instances.stream()
                .mapToDouble(found -> fit.applyAsDouble(labels.get(label), found))
                .toArray());
    List<Instance> matched =
        Arrays.stream(Hungarian.maximise(gain))
            .filter(i -> i != Hungarian.UNMATCHED)
            .mapToObj(instances::get)
            .toList();
    paired += matched.size();
    heads += instances.stream().filter(Instance::isHead).count();
    pairedHeads += matched.stream().filter(Instance::isHead).count();
  }

  private static double headFit(Point head, Instance found) {
    Box box = found.mask().box();
    if (found.isHead()) {
      double across = head.x() - box.x() - box.width() / 2.0;
      double down = head.y() - box.y() - box.height() / 2.0;
      double reach = Math.max(LEAST_HEAD_REACH, Math.max(box.width(), box.height()));
      return across * across + down * down <= reach * reach ? 1 : 0;
    }
    double margin = HEAD_MARGIN * Math.max(box.width(), box.height());
    boolean fits =
        head.x() >= box.x() - margin
            && head.x() <= box.right() + margin
            && head.y() >= box.y() - margin
            && head.y() <= box.y() + box.height() / 2.0 + margin;
    return fits ? 1 : 0;
  }

  private static double boxFit(Box label, Instance found) {
    Box box = Objects.requireNonNullElse(found.body(), found.mask().box());
    double shared = label.intersect(box).area();
    return shared >= MIN_BOX_IOU * (label.area() + box.area() - shared) ? 1 : 0;
  }
}
