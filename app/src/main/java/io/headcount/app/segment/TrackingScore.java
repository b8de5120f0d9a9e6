package io.headcount.app.segment;

import io.headcount.app.Figures;
import io.headcount.connectors.site.Line;
import io.headcount.events.Bbox;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.flink.analytics.CameraAnalytics;
import io.headcount.imaging.Box;
import io.headcount.imaging.internal.Hungarian;
import io.headcount.trainer.data.MotFile;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scores tracks, occupancy and crossings against labelled tracks. */
final class TrackingScore {
  private static final double MATCHING_IOU = 0.5;

  private record Pair(long label, long track) {}

  private final MotFile labels;
  private final List<Line> lines;
  private final Map<Pair, Integer> framesTogether = new HashMap<>();
  private final Map<Long, Point2D> lastFoot = new HashMap<>();
  private final Map<String, Crossings> labelled = new HashMap<>();
  private final Series count = new Series();
  private final Series occupancy = new Series();
  private Map<String, Crossings> counted = Map.of();
  private long boxes;

  TrackingScore(MotFile labels, List<Line> lines) {
    this.labels = labels;
    this.lines = lines;
  }

  void add(CameraAnalytics.Result result) {
    MaskEvent frame = result.masks();
    CountEvent counts = result.counts();
    Map<Long, Box> truth = labels.tracks((int) Math.min(frame.frame(), Integer.MAX_VALUE));
    count.add(counts.count(), truth.size());
    occupancy.add(counts.occupancy(), truth.size());
    counted = counts.lines();
    truth.forEach((label, box) -> walk(label, box, frame));
    boxes += truth.size();
    for (Person person : frame.instances()) {
      Long track = person.track();
      if (track != null) {
        boxes++;
        truth.forEach(
            (label, box) -> {
              if (iou(person.bbox(), box) >= MATCHING_IOU) {
                framesTogether.merge(new Pair(label, track), 1, Integer::sum);
              }
            });
      }
    }
  }

  /** Plain geometry with none of the job's smoothing, so that it is a check on it. */
  private void walk(long label, Box box, MaskEvent frame) {
    // The small shift keeps a foot from standing exactly on a line, on neither side of it.
    Point2D foot =
        new Point2D.Double(
            Math.min(box.x() + box.width() / 2.0, frame.width()) / frame.width() - 1e-7,
            (double) Math.min(box.bottom(), frame.height()) / frame.height() - 2e-7);
    Point2D before = lastFoot.put(label, foot);
    for (Line line : before == null ? List.<Line>of() : lines) {
      Line2D gate =
          new Line2D.Double(line.from().x(), line.from().y(), line.to().x(), line.to().y());
      if (gate.relativeCCW(before) != gate.relativeCCW(foot)
          && gate.intersectsLine(new Line2D.Double(before, foot))) {
        Crossings one = gate.relativeCCW(foot) < 0 ? new Crossings(1, 0) : new Crossings(0, 1);
        labelled.merge(line.id(), one, Crossings::plus);
      }
    }
  }

  /** IDF1 is Ristani and others' identity F1, over the people that have a track id. */
  Figures figures() {
    Figures figures = new Figures().count("frames", "Frames", count.frames);
    figures.number("idf1", "IDF1 (%)", 200.0 * bestAgreement() / boxes);
    count.describe(figures.group("count", "Count"));
    occupancy.describe(figures.group("occupancy", "Occupancy"));
    Figures byLine = figures.group("lines", "Lines");
    long wrong = 0;
    long all = 0;
    for (Line line : lines) {
      Crossings ours = counted.getOrDefault(line.id(), Crossings.NONE);
      Crossings theirs = labelled.getOrDefault(line.id(), Crossings.NONE);
      byLine
          .group(line.id(), line.id())
          .count("in", "In", ours.in())
          .count("labelledIn", "In, labelled", theirs.in())
          .count("out", "Out", ours.out())
          .count("labelledOut", "Out, labelled", theirs.out());
      wrong += Math.abs(ours.in() - theirs.in()) + Math.abs(ours.out() - theirs.out());
      all += theirs.in() + theirs.out();
    }
    return figures.number("crossingError", "Crossing error (%)", 100.0 * wrong / all);
  }

  /** The frames of agreement when each label is given to one track for the whole video. */
  private long bestAgreement() {
    List<Long> people = framesTogether.keySet().stream().map(Pair::label).distinct().toList();
    List<Long> tracks = framesTogether.keySet().stream().map(Pair::track).distinct().toList();
    double[][] gain = new double[people.size()][tracks.size()];
    framesTogether.forEach(
        (pair, frames) ->
            gain[people.indexOf(pair.label())][tracks.indexOf(pair.track())] = frames);
    int[] chosen = Hungarian.maximise(gain);
    long frames = 0;
    for (int row = 0; row < chosen.length; row++) {
      frames += chosen[row] == Hungarian.UNMATCHED ? 0 : (long) gain[row][chosen[row]];
    }
    return frames;
  }

  private static double iou(Bbox found, Box label) {
    Box box = new Box(found.x(), found.y(), found.width(), found.height());
    double shared = box.intersect(label).area();
    return shared / (box.area() + label.area() - shared);
  }

  private static final class Series {
    private int frames;
    private int changes;
    private int last;
    private long error;

    void add(int value, int truth) {
      changes += frames > 0 && value != last ? 1 : 0;
      error += Math.abs(value - truth);
      last = value;
      frames++;
    }

    void describe(Figures figures) {
      figures.number("error", "Mean absolute error", (double) error / frames);
      figures.count("changes", "Changes", changes);
    }
  }
}
