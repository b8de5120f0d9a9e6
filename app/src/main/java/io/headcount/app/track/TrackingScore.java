package io.headcount.app.track;

import io.headcount.analytics.EventAnalytics;
import io.headcount.app.cli.Figures;
import io.headcount.events.Bbox;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageSize;
import io.headcount.site.Line;
import io.headcount.trainer.data.MotFile;
import io.headcount.trainer.evaluation.Steadiness;
import io.headcount.trainer.evaluation.TrackingEvaluation;
import java.awt.geom.Line2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Feeds the analytics' results to the measures of tracking, and reports them. */
final class TrackingScore implements Score {
  private final MotFile labels;
  private final List<Line> lines;
  private final TrackingEvaluation tracks;
  private final Steadiness count = new Steadiness();
  private final Steadiness occupancy = new Steadiness();
  private Map<String, Crossings> counted = Map.of();

  TrackingScore(MotFile labels, List<Line> lines) {
    this.labels = labels;
    this.lines = lines;
    Map<String, Line2D> segments = new HashMap<>();
    lines.forEach(
        line ->
            segments.put(
                line.id(),
                new Line2D.Double(line.from().x(), line.from().y(), line.to().x(), line.to().y())));
    tracks = new TrackingEvaluation(segments);
  }

  @Override
  public void add(EventAnalytics.Result result) {
    MaskEvent frame = result.masks();
    CountEvent counts = result.counts();
    long filmed = Objects.requireNonNullElse(frame.sourceFrame(), frame.frame());
    Map<Long, Box> truth = labels.tracks((int) Math.min(filmed, Integer.MAX_VALUE));
    count.add(counts.count(), truth.size());
    occupancy.add(counts.occupancy(), truth.size());
    counted = counts.lines();
    Map<Long, Box> tracked = new HashMap<>();
    for (Person person : frame.instances()) {
      Bbox box = person.standing();
      if (person.track() != null) {
        tracked.put(person.track(), new Box(box.x(), box.y(), box.width(), box.height()));
      }
    }
    tracks.add(truth, tracked, new ImageSize(frame.width(), frame.height()));
  }

  @Override
  public Figures figures() {
    Figures figures = new Figures().count("frames", "Frames", count.frames());
    figures.number("idf1", "IDF1 (%)", tracks.idf1());
    describe(count, figures.group("count", "Count"));
    describe(occupancy, figures.group("occupancy", "Occupancy"));
    var scores = new LineScores(figures);
    for (Line line : lines) {
      scores.add(
          line.id(),
          counted.getOrDefault(line.id(), Crossings.NONE),
          new Crossings(
              tracks.labelledCrossings(line.id(), true),
              tracks.labelledCrossings(line.id(), false)));
    }
    return scores.withError();
  }

  private static void describe(Steadiness series, Figures figures) {
    figures.number("error", "Mean absolute error", series.meanAbsoluteError());
    figures.count("changes", "Changes", series.changes());
  }
}
