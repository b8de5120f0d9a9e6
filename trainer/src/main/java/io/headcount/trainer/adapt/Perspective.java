package io.headcount.trainer.adapt;

import io.headcount.ris.internal.file.Architecture;
import io.headcount.ris.internal.seed.HeadMap;
import io.headcount.ris.internal.seed.Rect;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.trainer.data.HeadPoints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Learns how tall people are in each row of a camera, from those that the model finds unaided. */
final class Perspective {
  private static final float CONFIDENT = 0.35f;
  private static final int FEWEST = 8;

  /** Fitting compares every pair. */
  private static final int MOST = 500;

  private static final double USUAL_HEIGHT = 0.2;
  private static final double USUAL_ASPECT = 0.4;

  private final List<Person> people = new ArrayList<>();

  /** The head's row and the box's height, as shares of the frame's height. */
  private record Person(double row, double height, double aspect) {}

  /** Takes each confident seed that has exactly one click where its head should be. */
  void add(ClickedView frame, List<Seed> seeds) {
    for (Seed seed : seeds) {
      Rect box = seed.box();
      List<HeadPoints.Point> heads =
          frame.heads().stream()
              .filter(head -> HeadMap.isHeadOf(box, (float) head.x(), (float) head.y()))
              .toList();
      if (seed.score() >= CONFIDENT && heads.size() == 1 && people.size() < MOST) {
        people.add(
            new Person(
                heads.get(0).y() / frame.view().height(),
                box.height() / frame.view().height(),
                box.width() / box.height()));
      }
    }
  }

  /** A line through the medians (Theil and Sen), which the seated and half-hidden do not bend. */
  Architecture.Camera camera(float peoplePerHeat) {
    List<Person> sample = people.size() < FEWEST ? List.of() : people;
    double slope =
        median(
            sample.stream()
                .flatMapToDouble(
                    upper ->
                        sample.stream()
                            .filter(lower -> lower.row() > upper.row() + 0.05)
                            .mapToDouble(
                                lower ->
                                    (lower.height() - upper.height())
                                        / (lower.row() - upper.row()))),
            0);
    double atTop =
        median(
            sample.stream().mapToDouble(person -> person.height() - slope * person.row()),
            USUAL_HEIGHT);
    double aspect = median(sample.stream().mapToDouble(Person::aspect), USUAL_ASPECT);
    return new Architecture.Camera(
        (float) atTop, (float) (atTop + slope), (float) aspect, peoplePerHeat);
  }

  private static double median(DoubleStream values, double ifNone) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? ifNone : sorted[sorted.length / 2];
  }
}
