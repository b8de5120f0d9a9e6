package io.headcount.trainer.evaluation;

import io.headcount.common.Hungarian;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.ris.Instance;
import io.headcount.trainer.data.HeadPoints.Point;
import io.headcount.trainer.data.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * The labelled people of one image.
 *
 * @param people for each, whether an instance fits them
 * @param excused whether an instance lies where the labels say nothing
 */
public record Labels(List<Predicate<Instance>> people, Predicate<Instance> excused) {
  /** The usual least overlap of two boxes of one person. */
  public static final double BOX_IOU = 0.5;

  /** How far a head may lie outside a mask's box, as a share of the box's longer side. */
  private static final double HEAD_MARGIN = 0.1;

  /** A point fits a head within the width of its dot, or within this many pixels. */
  private static final double LEAST_HEAD_REACH = 8;

  /** What an instance is, once all are paired with the labels. */
  public enum Verdict {
    RIGHT,
    WRONG,
    EXCUSED
  }

  /**
   * A point on each head.
   *
   * @param upright whether people stand upright, so that a head is in the upper half of its outline
   */
  public static Labels ofHeads(List<Point> points, boolean upright) {
    return new Labels(
        points.stream().<Predicate<Instance>>map(at -> found -> fits(at, found, upright)).toList(),
        found -> false);
  }

  /** A box around each person, which fits an instance whose own overlaps it by {@code leastIou}. */
  public static Labels ofBoxes(List<Box> boxes, double leastIou) {
    return new Labels(
        boxes.stream()
            .<Predicate<Instance>>map(box -> found -> fits(box, found, leastIou))
            .toList(),
        found -> false);
  }

  /** The boxes of a sample's instances. What lies mostly on its ignored pixels is excused. */
  public static Labels of(Sample sample, double leastIou) {
    return new Labels(
        ofBoxes(sample.instances().stream().map(Mask::box).toList(), leastIou).people,
        found -> 2 * found.mask().intersection(sample.ignored()) > found.mask().area());
  }

  /**
   * Pairs as many instances with labels as can be, one to one. Of two who fit one label, the higher
   * score gets it, so the pairs above any score are as many as if the rest were not there.
   */
  public List<Verdict> judge(List<Instance> instances) {
    double[][] gain = new double[people.size()][];
    Arrays.setAll(
        gain,
        label ->
            instances.stream()
                .mapToDouble(found -> people.get(label).test(found) ? 1.0 + found.score() : 0)
                .toArray());
    Verdict[] verdicts = new Verdict[instances.size()];
    Arrays.setAll(verdicts, i -> excused.test(instances.get(i)) ? Verdict.EXCUSED : Verdict.WRONG);
    Arrays.stream(Hungarian.maximise(gain))
        .filter(i -> i != Hungarian.UNMATCHED)
        .forEach(i -> verdicts[i] = Verdict.RIGHT);
    return List.of(verdicts);
  }

  private static boolean fits(Point head, Instance found, boolean upright) {
    Box box = found.mask().box();
    if (found.isHead()) {
      double across = head.x() - box.x() - box.width() / 2.0;
      double down = head.y() - box.y() - box.height() / 2.0;
      double reach = Math.max(LEAST_HEAD_REACH, Math.max(box.width(), box.height()));
      return across * across + down * down <= reach * reach;
    }
    double margin = HEAD_MARGIN * Math.max(box.width(), box.height());
    return head.x() >= box.x() - margin
        && head.x() <= box.right() + margin
        && head.y() >= box.y() - margin
        && head.y() <= box.y() + box.height() / (upright ? 2.0 : 1.0) + margin;
  }

  private static boolean fits(Box label, Instance found, double leastIou) {
    Box box = Objects.requireNonNullElse(found.body(), found.mask().box());
    double shared = label.intersect(box).area();
    return shared > 0 && shared >= leastIou * (label.area() + box.area() - shared);
  }
}
