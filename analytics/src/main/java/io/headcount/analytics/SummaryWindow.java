package io.headcount.analytics;

import io.headcount.events.Crossings;
import io.headcount.events.Flow;
import io.headcount.events.SummaryEvent;
import io.headcount.events.SummaryEvent.Spread;
import io.headcount.site.Camera;
import io.headcount.site.Zone;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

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

    SummaryEvent.Density over(long frames, double squareMetres) {
      return new SummaryEvent.Density(
          Rates.density(min, squareMetres),
          Rates.density((double) sum / frames, squareMetres),
          Rates.density(max, squareMetres));
    }
  }

  record Tally(long frames, Range count, Range occupancy, DwellTally visits, SpeedTally walking) {
    /** Savepoints of version 0.2.0 have no speeds. */
    Tally {
      walking = Objects.requireNonNullElse(walking, SpeedTally.NONE);
    }

    static Tally of(PlaceCount reading) {
      return new Tally(
          1,
          Range.of(reading.count()),
          Range.of(reading.occupancy()),
          reading.ended(),
          reading.walking());
    }

    Tally plus(Tally other) {
      return new Tally(
          frames + other.frames,
          count.plus(other.count),
          occupancy.plus(other.occupancy),
          visits.plus(other.visits),
          walking.plus(other.walking));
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
    return new SummaryWindow(
        start, end, observed, unfollowed, tallies, ByLine.sum(lines, crossings));
  }

  SummaryWindow renamed(UnaryOperator<String> name) {
    return new SummaryWindow(start, end, observed, unfollowed, places, ByLine.renamed(lines, name));
  }

  List<SummaryEvent> summaries(Camera camera) {
    return places.entrySet().stream()
        .map(place -> summary(camera, place.getKey(), place.getValue()))
        .toList();
  }

  private SummaryEvent summary(Camera camera, String place, Tally tally) {
    String zone = PlaceCount.zoneOf(place);
    double counted = share(observed);
    double all = zone == null && !lines.isEmpty() ? share(observed - unfollowed) : counted;
    return new SummaryEvent(
        camera.id(),
        zone,
        Instant.ofEpochMilli(start),
        Instant.ofEpochMilli(end),
        tally.frames(),
        all,
        tally.count().over(tally.frames()),
        tally.occupancy().over(tally.frames()),
        zone == null ? lines : Map.of(),
        zone == null ? null : tally.visits().toDwell(),
        counted > all ? counted : null,
        camera.zones().stream()
            .filter(one -> one.id().equals(place))
            .findAny()
            .map(Zone::squareMetres)
            .map(size -> tally.occupancy().over(tally.frames(), size))
            .orElse(null),
        tally.walking().mean(),
        zone == null ? flows(camera) : Map.of());
  }

  private Map<String, Flow> flows(Camera camera) {
    long followed = Math.min(end - start, observed - unfollowed);
    if (followed < Math.min(Rates.LEAST_FLOW_MILLIS, (end - start) / 2)) {
      return Map.of();
    }
    Map<String, Flow> flows = Rates.flows(camera, lines, followed);
    flows.keySet().retainAll(lines.keySet());
    return flows;
  }

  private double share(long millis) {
    return thousandths(Math.min(1, (double) millis / (end - start)));
  }

  private static double thousandths(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
