package io.headcount.app.bench;

import io.headcount.app.Figures;
import io.headcount.app.bench.Rounds.Task;
import io.headcount.imaging.Picture;
import io.headcount.ris.internal.Segmenter;
import java.util.List;

/** The cost of a frame with 40 people beside that of a frame with 4. */
final class CrowdBench {
  private final Task few;
  private final Task many;
  private final int fewFound;
  private final int manyFound;

  /** Takes the measurements. */
  CrowdBench(Segmenter model, Crowds crowds, int count) {
    List<Picture> four = List.of(crowds.of(4));
    List<Picture> forty = List.of(crowds.of(40));
    fewFound = model.segment(four).get(0).instances().size();
    manyFound = model.segment(forty).get(0).instances().size();
    Rounds rounds = new Rounds();
    few = rounds.add(round -> model.segment(four));
    many = rounds.add(round -> model.segment(forty));
    rounds.measure(count);
  }

  double fortyPeopleVsFour() {
    return many.millis() / few.millis();
  }

  void report(Figures figures) {
    figures
        .group("crowd", "Copies of one person, on one thread")
        .number("fourMs", "4 people, ms", few.millis())
        .count("fourFound", "4 people, found", fewFound)
        .number("fortyMs", "40 people, ms", many.millis())
        .count("fortyFound", "40 people, found", manyFound);
  }
}
