package io.headcount.app.track;

import io.headcount.analytics.EventAnalytics;
import io.headcount.app.cli.Figures;
import io.headcount.events.CrossingEvent;
import io.headcount.events.CrossingEvent.Direction;
import io.headcount.events.Crossings;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.Line;
import io.headcount.trainer.data.TallyFile.Entry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Holds the counted crossings against a tally, on the lines that the tally names. */
final class TallyScore implements Score {
  /** A tallied and a counted person this far apart are the same, as on the Audit page. */
  private static final Duration TOLERANCE = Duration.ofSeconds(2);

  /** Crossings this long before or after all of a tally suggest that it covers less. */
  private static final Duration UNWATCHED = Duration.ofSeconds(30);

  private record Crossing(String line, boolean in, Instant time) {}

  private final List<Entry> tally;
  private final Camera camera;
  private final Consumer<String> notes;
  private final List<Crossing> counted = new ArrayList<>();
  private final NavigableMap<Long, Instant> timeOfFrame = new TreeMap<>();
  private Instant first = Instant.MAX;
  private Instant last = Instant.MIN;
  private long frames;

  TallyScore(List<Entry> tally, Camera camera, Consumer<String> notes) {
    if (camera.lines().isEmpty()) {
      throw new BadInputException(
          "A tally needs a camera with a line; give its site.yaml with --config.");
    }
    this.tally = tally;
    this.camera = camera;
    this.notes = notes;
    tally.forEach(this::lineOf);
  }

  @Override
  public void add(EventAnalytics.Result frame) {
    Instant time = frame.masks().time();
    timeOfFrame.putIfAbsent(frame.masks().frame(), time);
    first = time.isBefore(first) ? time : first;
    last = time.isAfter(last) ? time : last;
    frames++;
  }

  @Override
  public void add(CrossingEvent crossing) {
    counted.add(
        new Crossing(crossing.line(), crossing.direction() == Direction.IN, crossing.time()));
  }

  @Override
  public Figures figures() {
    List<Crossing> tallied =
        tally.stream().map(one -> new Crossing(lineOf(one), one.in(), timeOf(one))).toList();
    List<String> lines =
        camera.lines().stream()
            .map(Line::id)
            .filter(
                id -> tallied.isEmpty() || tallied.stream().anyMatch(one -> one.line().equals(id)))
            .toList();
    var scores = new LineScores(new Figures().count("frames", "Frames", frames));
    for (String line : lines) {
      Crossings ours = total(counted, line);
      Crossings theirs = total(tallied, line);
      long agreed =
          pairs(times(counted, line, true), times(tallied, line, true))
              + pairs(times(counted, line, false), times(tallied, line, false));
      scores
          .add(line, ours, theirs)
          .count("agreed", "Counted and tallied within 2 s", agreed)
          .count("missed", "Tallied only", theirs.in() + theirs.out() - agreed)
          .count("extra", "Counted only", ours.in() + ours.out() - agreed);
    }
    noteUnwatched(tallied, lines);
    return scores.withError();
  }

  private void noteUnwatched(List<Crossing> tallied, List<String> lines) {
    if (tallied.isEmpty()) {
      return;
    }
    List<Instant> times = tallied.stream().map(Crossing::time).toList();
    Instant from = Collections.min(times).minus(UNWATCHED);
    Instant to = Collections.max(times).plus(UNWATCHED);
    long outside =
        counted.stream()
            .filter(
                one ->
                    lines.contains(one.line())
                        && (one.time().isBefore(from) || one.time().isAfter(to)))
            .count();
    if (outside > 0) {
      notes.accept(
          "Counted crossings long before or after the tally: %d. If it covers only a stretch, cut the events to that."
              .formatted(outside));
    }
  }

  private String lineOf(Entry entry) {
    String name = entry.line();
    return line(line -> line.id().equals(name))
        .or(() -> line(line -> name.equals(line.formerly())))
        .or(() -> line(line -> name.isEmpty() || line.id().equalsIgnoreCase(name)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: the column line must name one of %s, not \"%s\"."
                        .formatted(
                            entry.source(), camera.lines().stream().map(Line::id).toList(), name)));
  }

  /** The id of the only line that passes the test. */
  private Optional<String> line(Predicate<Line> test) {
    List<Line> lines = camera.lines().stream().filter(test).toList();
    return lines.size() == 1 ? Optional.of(lines.get(0).id()) : Optional.empty();
  }

  /**
   * A full time comes first, as frame numbers may start again. But {@code segment} dates a file
   * otherwise than {@code run} does, and a spreadsheet may show only part of a time, so the frame
   * comes next.
   */
  private Instant timeOf(Entry entry) {
    return Optional.ofNullable(entry.time())
        .filter(this::isFilmed)
        .or(() -> byFrameOrStopwatch(entry))
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: this is not within the events, which are frames %d to %d, from %s to %s (%d s)."
                        .formatted(
                            entry.source(),
                            timeOfFrame.firstKey(),
                            timeOfFrame.lastKey(),
                            first,
                            last,
                            Duration.between(first, last).toSeconds())));
  }

  private Optional<Instant> byFrameOrStopwatch(Entry entry) {
    Long frame = entry.frame();
    if (frame == null) {
      return Optional.ofNullable(entry.elapsed()).map(first::plus).filter(this::isFilmed);
    }
    return frame > timeOfFrame.lastKey()
        ? Optional.empty()
        : Optional.ofNullable(timeOfFrame.floorEntry(frame)).map(Map.Entry::getValue);
  }

  private boolean isFilmed(Instant time) {
    return !time.isBefore(first.minus(TOLERANCE)) && !time.isAfter(last.plus(TOLERANCE));
  }

  private static Crossings total(List<Crossing> all, String line) {
    return new Crossings(times(all, line, true).size(), times(all, line, false).size());
  }

  private static List<Instant> times(List<Crossing> all, String line, boolean in) {
    return all.stream()
        .filter(one -> one.line().equals(line) && one.in() == in)
        .map(Crossing::time)
        .sorted()
        .toList();
  }

  /** With both in order, taking the earliest pair each time gives the most pairs. */
  private static long pairs(List<Instant> ours, List<Instant> theirs) {
    long pairs = 0;
    int i = 0;
    int j = 0;
    while (i < ours.size() && j < theirs.size()) {
      Duration later = Duration.between(theirs.get(j), ours.get(i));
      boolean paired = later.abs().compareTo(TOLERANCE) <= 0;
      pairs += paired ? 1 : 0;
      i += paired || later.isNegative() ? 1 : 0;
      j += paired || !later.isNegative() ? 1 : 0;
    }
    return pairs;
  }
}
