package io.headcount.analytics;

import io.headcount.events.Crossings;
import io.headcount.events.SummaryEvent;
import io.headcount.events.SummaryEvent.Spread;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The running totals of one summary window, in milliseconds of the camera's own time.
 *
 * @param unfollowed the part of the time observed in which frames came too seldom for the lines
 */
public record SummaryWindow(
    long start,
    long end,
    long observed,
    long unfollowed,
    Map<String, Tally> places,
    Map<String, Crossings> lines) {

  record Range(int min, int max, long sum) {
    static Range of(int value) {
      return new Range(value, value, value);
    }

    Range plus(Range other) {
      return new Range(Math.min(min, other.min), Math.max(max, other.max), sum + other.sum);
    }

    Spread over(long frames) {
      return new Spread(min, thousandths((double) sum / frames), max);
    }
  }

  record Tally(long frames, Range count, Range occupancy, DwellTally visits) {
    static Tally of(PlaceCount reading) {
      return new Tally(
          1, Range.of(reading.count()), Range.of(reading.occupancy()), reading.ended());
    }

    Tally plus(Tally other) {
      return new Tally(
          frames + other.frames,
          count.plus(other.count),
          occupancy.plus(other.occupancy),
          visits.plus(other.visits));
    }
  }

  static SummaryWindow around(long time, long length) {
    long start = time - Math.floorMod(time, length);
    return new SummaryWindow(start, start + length, 0, 0, Map.of(), Map.of());
  }

  SummaryWindow observing(long from, long to) {
    long overlap = Math.max(0, Math.min(end, to) - Math.max(start, from));
    long tooSlow = CameraClock.follows(to - from) ? 0 : overlap;
    return new SummaryWindow(start, end, observed + overlap, unfollowed + tooSlow, places, lines);
  }

  SummaryWindow with(List<PlaceCount> readings, Map<String, Crossings> crossings) {
    Map<String, Tally> tallies = new LinkedHashMap<>(places);
    readings.forEach(reading -> tallies.merge(reading.place(), Tally.of(reading), Tally::plus));
    Map<String, Crossings> totals = new LinkedHashMap<>(lines);
    crossings.forEach((line, more) -> totals.merge(line, more, Crossings::plus));
    return new SummaryWindow(start, end, observed, unfollowed, tallies, totals);
  }

  List<SummaryEvent> summaries(String camera) {
    return places.entrySet().stream()
        .map(place -> summary(camera, place.getKey(), place.getValue()))
        .toList();
  }

  private SummaryEvent summary(String camera, String place, Tally tally) {
    String zone = PlaceCount.zoneOf(place);
    double counted = share(observed);
    double all = zone == null && !lines.isEmpty() ? share(observed - unfollowed) : counted;
    return new SummaryEvent(
        camera,
        zone,
        Instant.ofEpochMilli(start),
        Instant.ofEpochMilli(end),
        tally.frames(),
        all,
        tally.count().over(tally.frames()),
        tally.occupancy().over(tally.frames()),
        zone == null ? lines : Map.of(),
        zone == null ? null : tally.visits().toDwell(),
        counted > all ? counted : null);
  }

  private double share(long millis) {
    return thousandths(Math.min(1, (double) millis / (end - start)));
  }

  private static double thousandths(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
