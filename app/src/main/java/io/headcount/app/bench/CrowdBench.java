package io.headcount.app.bench;

import static java.util.Objects.requireNonNull;

import io.headcount.app.bench.Rounds.Task;
import io.headcount.app.cli.Figures;
import io.headcount.imaging.Picture;
import io.headcount.ris.internal.inference.Segmenter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The cost of frames that differ only in their number of people. */
final class CrowdBench {
  private final Map<Size, Task> times = new EnumMap<>(Size.class);
  private final Map<Size, Integer> found = new EnumMap<>(Size.class);

  private enum Size {
    FOUR("four", 4),
    FIVE("five", 5),
    FORTY("forty", 40),
    FIVE_HUNDRED("fiveHundred", 500);

    final String field;
    final int people;

    Size(String field, int people) {
      this.field = field;
      this.people = people;
    }
  }

  /** Takes the measurements. */
  CrowdBench(Segmenter model, Crowds crowds, int count) {
    Rounds rounds = new Rounds();
    for (Size size : Size.values()) {
      List<Picture> frame = List.of(crowds.of(size.people));
      found.put(size, model.segment(frame).get(0).instances().size());
      times.put(size, rounds.add(round -> model.segment(frame)));
    }
    rounds.measure(count);
  }

  double fortyPeopleVsFour() {
    return millis(Size.FORTY) / millis(Size.FOUR);
  }

  double fiveHundredPeopleVsFive() {
    return millis(Size.FIVE_HUNDRED) / millis(Size.FIVE);
  }

  void report(Figures figures) {
    Figures group = figures.group("crowd", "Copies of one person, on one thread");
    found.forEach(
        (size, people) ->
            group
                .number(size.field + "Ms", size.people + " people, ms", millis(size))
                .count(size.field + "Found", size.people + " people, found", people));
  }

  private double millis(Size size) {
    return requireNonNull(times.get(size)).millis();
  }
}
