package io.headcount.site;

import io.headcount.imaging.BadInputException;
import io.headcount.site.Floor.Mark;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Fits a floor to its marks, or says why they cannot be one. Messages number the marks from 1. */
final class FloorFit {
  static final int MOST_MARKS = 64;

  private static final int FEWEST_MARKS = 4;
  private static final double LEAST_SPAN_METRES = 0.3;
  private static final double GREATEST_SPAN_METRES = 1000;

  /** Points this near to a line, as a share of their span, are on it for all that a click tells. */
  private static final double ON_A_LINE = 0.01;

  /** The share of their span by which a mark may miss, for a tape measure and a lens. */
  private static final double TOLERANCE = 0.05;

  /** How many times as far from the camera as its furthest mark a floor is measured. */
  private static final double REACH = 10;

  private final List<Mark> marks;
  private final List<Point2D> picture = new ArrayList<>();
  private final List<Point2D> metres = new ArrayList<>();

  FloorFit(List<Mark> marks) {
    this.marks = marks;
    for (Mark mark : marks) {
      picture.add(new Point2D.Double(mark.at().x(), mark.at().y()));
      metres.add(new Point2D.Double(mark.metres().x(), mark.metres().y()));
    }
  }

  Homography checked() {
    if (marks.size() < FEWEST_MARKS || marks.size() > MOST_MARKS) {
      throw refusal(
          "A floor takes %d to %d points, such as the corners of a rectangle, and this has %d.",
          FEWEST_MARKS, MOST_MARKS, marks.size());
    }
    checkSpread(picture, "in the picture");
    checkSpread(metres, "in metres");
    double span = span(metres);
    if (span < LEAST_SPAN_METRES || span > GREATEST_SPAN_METRES) {
      throw refusal(
          "The floor's points must span %.1f to %.0f m; give their places in metres.",
          LEAST_SPAN_METRES, GREATEST_SPAN_METRES);
    }
    Homography fit = Homography.fit(picture, metres);
    if (!fits(fit)) {
      throw misfit(fit);
    }
    // A point's weight falls with its distance from the camera.
    DoubleSummaryStatistics weights = weights(fit);
    return fit.times(REACH / (weights.getMin() > 0 ? weights.getMin() : weights.getMax()));
  }

  private static void checkSpread(List<Point2D> points, String where) {
    for (int i = 0; i < points.size(); i++) {
      if (!Double.isFinite(points.get(i).getX() + points.get(i).getY())) {
        throw refusal("Point %d of the floor needs two numbers %s.", i + 1, where);
      }
      int first = points.indexOf(points.get(i));
      if (first < i) {
        throw refusal(
            "Points %d and %d of the floor are at the same place %s; move one.",
            first + 1, i + 1, where);
      }
    }
    if (isDegenerate(points)) {
      throw refusal(
          "%s of the floor's points lie on one line %s; it takes four of which no three do.",
          points.size() == FEWEST_MARKS ? "Three" : "Too many", where);
    }
  }

  /** Whether all of the points, or all but one, lie on a line. */
  private static boolean isDegenerate(List<Point2D> points) {
    return IntStream.range(0, points.size()).anyMatch(i -> onOneLine(without(points, i)));
  }

  private static boolean onOneLine(List<Point2D> points) {
    Point2D end = furthestFrom(points.get(0), points);
    Line2D line = new Line2D.Double(end, furthestFrom(end, points));
    double width = ON_A_LINE * end.distance(line.getP2());
    return points.stream().allMatch(point -> line.ptLineDist(point) <= width);
  }

  private boolean fits(Homography fit) {
    return !folds(fit) && worstMiss(fit) <= TOLERANCE * span(metres);
  }

  /** Whether the horizon would run between the marks. */
  private boolean folds(Homography fit) {
    DoubleSummaryStatistics weights = weights(fit);
    return !(weights.getMin() * weights.getMax() > 0);
  }

  private BadInputException misfit(Homography fit) {
    // Any four points fit exactly, so it takes five others to tell which one is wrong.
    List<Integer> suspects =
        IntStream.range(0, marks.size())
            .filter(i -> marks.size() > FEWEST_MARKS + 1 && othersFit(i))
            .boxed()
            .toList();
    if (suspects.size() == 1) {
      return refusal(
          "Point %d does not fit the floor that the other points give; measure it again, or"
              + " remove it.",
          suspects.get(0) + 1);
    }
    return folds(fit)
        ? refusal(
            "The floor's points are in another order in the picture than in metres, as when two"
                + " are swapped; go round them in the same order in both.")
        : refusal(
            "The floor's points do not lie on one flat floor, as one is %.1f m off the best fit;"
                + " measure them again, and keep them off stairs and a wide lens's edges.",
            worstMiss(fit));
  }

  private boolean othersFit(int left) {
    FloorFit others = new FloorFit(without(marks, left));
    return !isDegenerate(others.picture)
        && !isDegenerate(others.metres)
        && others.fits(Homography.fit(others.picture, others.metres));
  }

  private double worstMiss(Homography fit) {
    return IntStream.range(0, marks.size())
        .mapToDouble(
            i -> fit.apply(picture.get(i).getX(), picture.get(i).getY()).distance(metres.get(i)))
        .max()
        .orElseThrow();
  }

  private DoubleSummaryStatistics weights(Homography fit) {
    return picture.stream().mapToDouble(it -> fit.weight(it.getX(), it.getY())).summaryStatistics();
  }

  private static double span(List<Point2D> points) {
    return points.stream()
        .mapToDouble(point -> point.distance(furthestFrom(point, points)))
        .max()
        .orElseThrow();
  }

  private static Point2D furthestFrom(Point2D point, List<Point2D> points) {
    return points.stream().max(Comparator.comparingDouble(point::distance)).orElseThrow();
  }

  private static <T> List<T> without(List<T> items, int index) {
    List<T> rest = new ArrayList<>(items);
    rest.remove(index);
    return rest;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
  private static BadInputException refusal(String sentence, Object... values) {
    return new BadInputException(String.format(Locale.ROOT, sentence, values));
  }
}
