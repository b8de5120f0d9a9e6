package io.headcount.app.track;

import io.headcount.app.cli.Figures;
import io.headcount.events.Crossings;

/** Reports each line's crossings beside the true ones, and adds up their errors. */
final class LineScores {
  private final Figures figures;
  private final Figures byLine;
  private long wrong;
  private long all;

  LineScores(Figures figures) {
    this.figures = figures;
    byLine = figures.group("lines", "Lines");
  }

  /** Returns the line's group, for more figures. */
  Figures add(String line, Crossings counted, Crossings labelled) {
    wrong += Math.abs(counted.in() - labelled.in()) + Math.abs(counted.out() - labelled.out());
    all += labelled.in() + labelled.out();
    return byLine
        .group(line, line)
        .count("in", "In", counted.in())
        .count("labelledIn", "In, labelled", labelled.in())
        .count("out", "Out", counted.out())
        .count("labelledOut", "Out, labelled", labelled.out());
  }

  Figures withError() {
    return figures.number("crossingError", "Crossing error (%)", 100.0 * wrong / all);
  }
}
