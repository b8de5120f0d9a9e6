package io.headcount.trainer.crowd;

import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.trainer.data.HeadPoints.Point;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Guesses how tall the people behind clicked heads are, which the clicks do not say. Those whom the
 * seeds box whole give a height for each row of the image. Where too few stand free, the crowd is
 * so tight that the gaps between its heads tell their size.
 */
final class Perspective {
  private static final float CONFIDENT = 0.3f;
  private static final float STANDING_ASPECT = 0.5f;
  private static final int FEWEST_PEOPLE = 4;
  private static final int FEWEST_IN_A_TIGHT_CROWD = 150;
  private static final int NEIGHBOURS = 6;

  /** A person's height over the distance to the sixth nearest head, in a tight crowd. */
  private static final float HEIGHTS_PER_GAP = 2.8f;

  private record Person(double row, double height) {}

  private Perspective() {}

  /** The clicks and the seeds are in the pixels of an image that is {@code rows} high. */
  static List<LabelledHead> heads(List<Point> clicks, List<Seed> seeds, int rows) {
    List<Person> people =
        seeds.stream()
            .filter(seed -> seed.score() >= CONFIDENT)
            .map(Seed::box)
            .filter(
                box -> box.width() < STANDING_ASPECT * box.height() && box.bottom() < 0.99 * rows)
            .flatMap(box -> owner(box, clicks).stream())
            .toList();
    if (people.size() >= FEWEST_PEOPLE) {
      DoubleUnaryOperator heightAt = line(people, rows);
      return clicks.stream()
          .map(click -> head(click, heightAt.applyAsDouble(click.y()), 1))
          .toList();
    }
    boolean tight = clicks.size() >= FEWEST_IN_A_TIGHT_CROWD;
    return clicks.stream()
        .map(
            click ->
                tight
                    ? head(click, HEIGHTS_PER_GAP * gap(click, clicks), 0.3f)
                    : head(click, CrowdBranch.TYPICAL_HEIGHT, 0))
        .toList();
  }

  private static Optional<Person> owner(Rect box, List<Point> clicks) {
    return clicks.stream()
        .filter(click -> Math.abs(click.x() - box.centreX()) < 0.4 * box.width())
        .filter(click -> click.y() > box.top() && click.y() < box.top() + 0.2 * box.height())
        .findFirst()
        .map(click -> new Person(click.y(), box.height()));
  }

  /** A line through the medians (Theil and Sen), which a few wrong boxes do not bend. */
  private static DoubleUnaryOperator line(List<Person> people, int rows) {
    DoubleStream.Builder slopes = DoubleStream.builder();
    for (Person upper : people) {
      for (Person lower : people) {
        if (lower.row() > upper.row() + 0.05 * rows) {
          slopes.add((lower.height() - upper.height()) / (lower.row() - upper.row()));
        }
      }
    }
    double slope = Math.max(0, median(slopes.build()));
    double atTop = median(people.stream().mapToDouble(one -> one.height() - slope * one.row()));
    // Towards the horizon the line falls to nothing, but whoever was clicked can be seen.
    double least = 0.25 * median(people.stream().mapToDouble(Person::height));
    return row -> Math.max(least, atTop + slope * row);
  }

  private static double gap(Point click, List<Point> clicks) {
    return clicks.stream()
        .mapToDouble(other -> Math.hypot(other.x() - click.x(), other.y() - click.y()))
        .sorted()
        .skip(NEIGHBOURS)
        .findFirst()
        .orElseThrow();
  }

  private static LabelledHead head(Point click, double height, float trust) {
    return new LabelledHead(
        (float) click.x(), (float) click.y(), (float) Math.max(1, height), trust);
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
