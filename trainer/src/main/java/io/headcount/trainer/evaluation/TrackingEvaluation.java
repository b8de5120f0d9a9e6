package io.headcount.trainer.evaluation;

import io.headcount.common.Hungarian;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageSize;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Scores tracks against labelled tracks, and counts the labelled tracks' crossings. Not
 * thread-safe.
 */
public final class TrackingEvaluation {
  private static final double MATCHING_IOU = 0.5;

  private record Pair(long label, long track) {}

  private record Way(String line, boolean in) {}

  private final Map<String, Line2D> lines;
  private final Map<Pair, Integer> framesTogether = new HashMap<>();
  private final Map<Long, Point2D> lastFoot = new HashMap<>();
  private final Map<Way, Long> crossings = new HashMap<>();
  private long boxes;

  /** The lines are by id, in fractions of the frame. */
  public TrackingEvaluation(Map<String, Line2D> lines) {
    this.lines = lines;
  }

  /** Takes the next frame's boxes, each by the id of its track. */
  public void add(Map<Long, Box> labelled, Map<Long, Box> tracked, ImageSize frame) {
    labelled.forEach((label, box) -> walk(label, box, frame));
    boxes += labelled.size() + tracked.size();
    tracked.forEach(
        (track, found) ->
            labelled.forEach(
                (label, box) -> {
                  double shared = found.intersect(box).area();
                  if (shared / (found.area() + box.area() - shared) >= MATCHING_IOU) {
                    framesTogether.merge(new Pair(label, track), 1, Integer::sum);
                  }
                }));
  }

  /** Ristani and others' identity F1, in percent. */
  public double idf1() {
    return 200.0 * bestAgreement() / boxes;
  }

  public long labelledCrossings(String line, boolean in) {
    return crossings.getOrDefault(new Way(line, in), 0L);
  }

  /** Plain geometry with none of the job's smoothing, so that it is a check on it. */
  private void walk(long label, Box box, ImageSize frame) {
    // The small shift keeps a foot from standing exactly on a line, on neither side of it.
    Point2D foot =
        new Point2D.Double(
            Math.min(box.x() + box.width() / 2.0, frame.width()) / frame.width() - 1e-7,
            (double) Math.min(box.bottom(), frame.height()) / frame.height() - 2e-7);
    Point2D before = lastFoot.put(label, foot);
    if (before == null) {
      return;
    }
    lines.forEach(
        (id, line) -> {
          if (line.relativeCCW(before) != line.relativeCCW(foot)
              && line.intersectsLine(new Line2D.Double(before, foot))) {
            crossings.merge(new Way(id, line.relativeCCW(foot) < 0), 1L, Long::sum);
          }
        });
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
}
