package io.headcount.analytics.tracking;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.analytics.input.Detection;
import io.headcount.common.Hungarian;
import io.headcount.site.Camera;
import io.headcount.site.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Takes one camera's tracks over one frame. Heads are left out: one is like the next, so their
 * tracks would hop from person to person, and over lines that nobody crossed.
 */
public final class Tracker {
  /** Bounds the state. Beyond it, the tracks that have been hidden longest are dropped. */
  public static final int MAX_TRACKS = 1000;

  /**
   * The surprise of someone new appearing at a given spot, taken as one in 500 square body lengths:
   * -2 ln(2π / 500). A track takes a sighting only if it explains it better than that.
   */
  private static final double NEWCOMER_SURPRISE = 8.75;

  /** With frames this far apart, waiting for a second sighting would make occupancy stale. */
  private static final long SLOW_CAMERA_MILLIS = 1000;

  /**
   * The tracks after a frame, and what they say of each person.
   *
   * @param feet where each of the frame's instances stands
   */
  public record Step(Tracks tracks, List<TrackedPerson> people, List<Point> feet) {}

  private final long previous;
  private final long now;
  private final double frameWidth;

  /** Each sighting's index among the frame's instances. */
  private final int[] instances;

  private final List<Measurement> sightings;
  private final boolean[] taken;

  private Tracker(DetectedFrame frame, long previous, long now) {
    this.previous = previous;
    this.now = now;
    frameWidth = (double) frame.width() / frame.height();
    List<Detection> people = frame.people();
    instances = IntStream.range(0, people.size()).filter(i -> !people.get(i).head()).toArray();
    sightings =
        Arrays.stream(instances)
            .mapToObj(i -> Measurement.of(people.get(i), frame.height()))
            .toList();
    taken = new boolean[sightings.size()];
  }

  /** Matches a frame's people to the tracks, at a time in milliseconds that never goes back. */
  public static Step advance(Camera camera, Tracks before, DetectedFrame frame, long now) {
    return new Tracker(frame, Objects.requireNonNullElse(before.time(), now), now)
        .advance(before, standingPoints(camera, before, frame));
  }

  /** Where each of a frame's instances stands, for a frame that does not move the tracks. */
  public static List<Point> standingPoints(Camera camera, Tracks known, DetectedFrame frame) {
    return frame.people().stream()
        .map(Detection::box)
        .map(box -> new Point(box.footX() / frame.width(), box.footY() / frame.height()))
        .toList();
  }

  private Step advance(Tracks before, List<Point> feet) {
    List<Track> alive = before.all().stream().filter(track -> !track.tooOldToMatch(now)).toList();
    // Confirmed tracks choose first, so that a ghost cannot take over a known person.
    List<Match> matches = match(alive.stream().filter(Track::confirmed).toList());
    matches.addAll(match(alive.stream().filter(track -> !track.confirmed()).toList()));

    long serials = before.serials();
    boolean presumed = before.time() == null || now - previous >= SLOW_CAMERA_MILLIS;
    for (int i : untaken()) {
      matches.add(
          new Match(Track.startingAt(++serials, sightings.get(i), now, presumed), instances[i]));
    }
    matches.sort(Comparator.comparingLong(match -> now - match.track().lastSeen()));

    long ids = before.ids();
    List<Track> tracks = new ArrayList<>();
    List<TrackedPerson> people = new ArrayList<>();
    for (Match match : matches.subList(0, Math.min(matches.size(), MAX_TRACKS))) {
      Track track = match.track();
      if (!track.confirmed() && track.earnedId()) {
        track = track.withId(++ids);
      }
      tracks.add(track);
      people.add(describe(track, match.instance()));
    }
    return new Step(new Tracks(tracks, serials, ids, now), List.copyOf(people), feet);
  }

  private List<Match> match(List<Track> tracks) {
    int[] free = untaken();
    double[][] gain = tracks.stream().map(track -> gains(track, free)).toArray(double[][]::new);
    int[] chosen = Hungarian.maximise(gain);
    List<Match> matches = new ArrayList<>();
    for (int row = 0; row < tracks.size(); row++) {
      Track track = tracks.get(row);
      if (chosen[row] != Hungarian.UNMATCHED) {
        int seen = free[chosen[row]];
        taken[seen] = true;
        matches.add(new Match(track.seenAs(sightings.get(seen), previous, now), instances[seen]));
      } else if (track.outlivesMiss(now, frameWidth)) {
        matches.add(new Match(track, TrackedPerson.HIDDEN));
      }
    }
    return matches;
  }

  private double[] gains(Track track, int[] free) {
    BoxFilter expected = track.expectedAt(now);
    double reach = expected.reach(NEWCOMER_SURPRISE);
    double[] gains = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      Measurement seen = sightings.get(free[i]);
      if (expected.isWithin(reach, seen)) {
        gains[i] =
            NEWCOMER_SURPRISE - expected.surprise(seen) - track.clothes().surprise(seen.clothes());
      }
    }
    return gains;
  }

  private int[] untaken() {
    return IntStream.range(0, taken.length).filter(i -> !taken[i]).toArray();
  }

  private TrackedPerson describe(Track track, int instance) {
    BoxFilter motion = track.motion();
    Point foot =
        new Point(
            intoFrame(motion.x().position() / frameWidth),
            intoFrame(motion.y().position() + motion.height() / 2));
    boolean present = track.present(now, frameWidth, sightings);
    var velocity = new Point(motion.x().velocity() / frameWidth, motion.y().velocity());
    return new TrackedPerson(
        track.serial(), track.id(), instance, present, foot, velocity, motion.body());
  }

  private static double intoFrame(double coordinate) {
    return Math.max(0, Math.min(1, coordinate));
  }

  private record Match(Track track, int instance) {}
}
