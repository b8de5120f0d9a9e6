package io.headcount.trainer.evaluation;

import io.headcount.imaging.Box;
import io.headcount.imaging.internal.Hungarian;
import io.headcount.ris.Instance;
import io.headcount.trainer.data.HeadPoints.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * Scores counts against labels that have no masks. A count can be right by luck, so instances are
 * also paired one to one with the labels. Not thread-safe.
 */
public final class CountEvaluation {
  private static final double MIN_BOX_IOU = 0.5;

  /** How far a head may lie outside a mask's box, as a share of the box's longer side. */
  private static final double HEAD_MARGIN = 0.1;

  /**
   * Count error, and how well instances and labels pair up.
   *
   * @param precision the percentage of instances that were paired with a label
   * @param recall the percentage of labels that were paired with an instance
   */
  public record Report(CountError counts, double precision, double recall) {}

  private final CountError.Tally counts = new CountError.Tally();
  private long paired;

  /** Adds an image in which an instance fits a head that lies in the upper half of its box. */
  public void addHeads(List<Point> heads, List<Instance> instances) {
    add(heads, instances, CountEvaluation::headFit);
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
        100.0 * paired / Math.max(1, error.labelled()));
  }

  private <L> void add(List<L> labels, List<Instance> instances, ToDoubleBiFunction<L, Box> fit) {
    counts.add(instances.size(), labels.size());
    double[][] gain = new double[labels.size()][];
    Arrays.setAll(
        gain,
        label ->
            instances.stream()
                .mapToDouble(found -> fit.applyAsDouble(labels.get(label), found.mask().box()))
                .toArray());
    paired += Arrays.stream(Hungarian.maximise(gain)).filter(i -> i != Hungarian.UNMATCHED).count();
  }

  private static double headFit(Point head, Box box) {
    double margin = HEAD_MARGIN * Math.max(box.width(), box.height());
    boolean fits =
        head.x() >= box.x() - margin
            && head.x() <= box.right() + margin
            && head.y() >= box.y() - margin
            && head.y() <= box.y() + box.height() / 2.0 + margin;
    return fits ? 1 : 0;
  }

  private static double boxFit(Box label, Box box) {
    double shared = label.intersect(box).area();
    return shared >= MIN_BOX_IOU * (label.area() + box.area() - shared) ? 1 : 0;
  }
}
