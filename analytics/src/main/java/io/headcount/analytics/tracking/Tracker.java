package io.headcount.analytics.tracking;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.analytics.input.Detection;
import io.headcount.common.Hungarian;
import io.headcount.events.Bbox;
import io.headcount.site.Camera;
import io.headcount.site.Point;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one camera's tracks over one frame. */
public final class Tracker {
  /** Bounds the state. Beyond it, the tracks that have been hidden longest are dropped. */
  public static final int MAX_TRACKS = 1000;

  /**
   * The surprise of someone new appearing at a given spot, taken as one in 500 square body lengths:
   * -2 ln(2π / 500). A track takes a sighting only if it explains it better than that.
   */
  private static final double NEWCOMER_SURPRISE = 8.75;

  /** In a crowd someone is always near where a lost person might be, so such a match says less. */
  private static final double STALE_SURPRISE = 2;

  /** With frames this far apart, waiting for a second sighting would make occupancy stale. */
  private static final long SLOW_CAMERA_MILLIS = 1000;

  /** A walker teaches the perspective this often. Whoever stands still would outweigh the rest. */
  private static final long SAMPLING_MILLIS = 500;

  private static final double SLOWEST_WALK = 0.2;
  private static final int WELL_SAMPLED = 40;

  /**
   * The tracks after a frame, and what they say of each person.
   *
   * @param feet where each of the frame's instances stands
   * @param throng the last steps of the heads that are too close to be followed
   */
  public record Step(
      Tracks tracks, List<TrackedPerson> people, List<Point> feet, List<Leg> throng) {}

  private record Match(Track before, Track track, int instance) {}

  private final Tracks before;
  private final Instant captured;
  private final long now;
  private final View view;
  private final List<Measurement> sightings;
  private final List<Measurement> outlines;
  private final boolean[] inThrong;

  /** For each sighting that is followed, the log of the number of people around it. */
  private final double[] crowding;

  private final boolean[] taken;
  private final List<Match> matches = new ArrayList<>();

  private Tracker(Camera camera, Tracks before, DetectedFrame frame, long now) {
    this.before = before;
    this.now = now;
    captured = frame.time();
    double gap = (now - Objects.requireNonNullElse(before.time(), now)) / 1000.0;
    View known = View.of(camera, frame, gap, before.perspective());
    List<Bbox> boxes =
        frame.people().stream().filter(one -> !one.head()).map(Detection::box).toList();
    sightings = frame.people().stream().map(one -> Measurement.of(one, boxes, known)).toList();
    view = View.of(camera, frame, gap, firstGuess(known));
    outlines = sightings.stream().filter(seen -> !seen.head()).toList();
    inThrong = Throng.among(sightings);
    taken = inThrong.clone();
    crowding =
        IntStream.range(0, taken.length)
            .mapToDouble(i -> taken[i] ? 0 : crowdingAt(sightings.get(i)))
            .toArray();
  }

  /** Matches a frame's people to the tracks, at a time in milliseconds that never goes back. */
  public static Step advance(Camera camera, Tracks before, DetectedFrame frame, long now) {
    return new Tracker(camera, before, frame, now).advance();
  }

  /** Where each of a frame's instances stands, for a frame that does not move the tracks. */
  public static List<Point> standingPoints(Camera camera, Tracks known, DetectedFrame frame) {
    return preview(camera, known, frame).feet();
  }

  /** The step that the frame would give. Out of its turn, only the perspective applies to it. */
  public static Step preview(Camera camera, Tracks known, DetectedFrame frame) {
    Long time = known.time();
    Instant last = known.captured();
    if (time == null || last == null || !frame.time().isAfter(last)) {
      return advance(
          camera,
          new Tracks(List.of(), known.serials(), 0, null, null, known.perspective()),
          frame,
          0);
    }
    return advance(camera, known, frame, time + Duration.between(last, frame.time()).toMillis());
  }

  /** A camera that starts on a crowd has no time to learn from walkers. */
  private Perspective firstGuess(View known) {
    Perspective learned = known.perspective();
    if (known.nadir() != null || learned.samples().size() >= WELL_SAMPLED) {
      return learned;
    }
    var whole =
        sightings.stream().filter(Measurement::showsHeight).map(Measurement::sample).toList();
    return whole.size() < Perspective.FEWEST_SAMPLES ? learned : learned.with(whole);
  }

  private Step advance() {
    matchKnownPeople();
    long serials = before.serials();
    boolean presumed = before.time() == null || 1000 * view.gap() >= SLOW_CAMERA_MILLIS;
    for (int i : untaken()) {
      Track newcomer = Track.startingAt(++serials, sightings.get(i), view, now, presumed);
      matches.add(new Match(newcomer, newcomer, i));
    }
    matches.sort(Comparator.comparingLong(match -> now - match.track().lastSeen()));

    long ids = before.ids();
    var legs = new Legs(view, now, sightings);
    List<Track> tracks = new ArrayList<>();
    List<TrackedPerson> people = new ArrayList<>();
    List<Perspective.Sample> samples = new ArrayList<>();
    for (Match match : matches.subList(0, Math.min(matches.size(), MAX_TRACKS))) {
      Track track = match.track();
      boolean confirming = !track.confirmed() && track.earnedId();
      track = confirming ? track.withId(++ids) : track;
      tracks.add(track);
      people.add(
          describe(
              track,
              match.instance(),
              confirming
                  ? legs.first(track)
                  : legs.latest(match.before(), track, match.instance())));
      sampleOf(track, match.instance(), confirming).ifPresent(samples::add);
    }
    var after = new Tracks(tracks, serials, ids, now, captured, view.perspective().with(samples));
    return new Step(after, List.copyOf(people), feet(), throng(legs));
  }

  private void matchKnownPeople() {
    List<Track> confirmed = new ArrayList<>();
    List<Track> tentative = new ArrayList<>();
    List<Track> missing = new ArrayList<>();
    for (Track track : before.all()) {
      if (!track.tooOldToMatch(now)) {
        (track.confirmed() ? confirmed : tentative).add(track);
      } else if (Reappearance.isAwaited(track, view, now)) {
        missing.add(track);
      }
    }
    // Confirmed tracks choose first, so that a ghost cannot take over a known person.
    missing.addAll(match(confirmed, this::gainOnItsPath, Track::seenAs));
    missing.addAll(match(tentative, this::gainOnItsPath, Track::seenAs));
    match(
            missing,
            track -> i -> Reappearance.gain(track, sightings.get(i), view, now),
            Track::foundAgainAs)
        .stream()
        .filter(track -> track.outlivesMiss(now, view))
        .forEach(track -> matches.add(new Match(track, track, TrackedPerson.HIDDEN)));
  }

  private interface Update {
    Track apply(Track track, Measurement seen, View view, long now);
  }

  /** Gives the tracks the best of the free sightings, and returns those that got none. */
  private List<Track> match(
      List<Track> tracks, Function<Track, IntToDoubleFunction> gain, Update update) {
    int[] free = untaken();
    double[][] gains =
        tracks.stream()
            .map(gain)
            .map(of -> Arrays.stream(free).mapToDouble(of).toArray())
            .toArray(double[][]::new);
    int[] chosen = Hungarian.maximise(gains);
    List<Track> unmatched = new ArrayList<>();
    for (int row = 0; row < tracks.size(); row++) {
      if (chosen[row] == Hungarian.UNMATCHED) {
        unmatched.add(tracks.get(row));
      } else {
        int seen = free[chosen[row]];
        taken[seen] = true;
        matches.add(
            new Match(
                tracks.get(row),
                update.apply(tracks.get(row), sightings.get(seen), view, now),
                seen));
      }
    }
    return unmatched;
  }

  private IntToDoubleFunction gainOnItsPath(Track track) {
    BoxFilter expected = track.expectedAt(now, view);
    double staleness = STALE_SURPRISE * Math.log1p((now - track.lastSeen()) / 1000.0 - view.gap());
    return i -> {
      Measurement seen = sightings.get(i);
      return expected.mayBe(seen)
          ? NEWCOMER_SURPRISE
              - staleness * crowding[i]
              - expected.surprise(seen, view)
              - track.clothesSurprise(seen)
          : 0;
    };
  }

  private double crowdingAt(Measurement seen) {
    return Math.log((double) Throng.around(seen.centre(), seen.body(), sightings));
  }

  private int[] untaken() {
    return IntStream.range(0, taken.length).filter(i -> !taken[i]).toArray();
  }

  private Optional<Perspective.Sample> sampleOf(Track track, int instance, boolean confirming) {
    if (instance == TrackedPerson.HIDDEN || !track.confirmed() || view.nadir() != null) {
      return Optional.empty();
    }
    long previous = Objects.requireNonNullElse(before.time(), now);
    boolean due =
        now / SAMPLING_MILLIS != previous / SAMPLING_MILLIS && track.speed(view) >= SLOWEST_WALK;
    Measurement seen = sightings.get(instance);
    return (confirming || due) && seen.showsHeight()
        ? Optional.of(seen.sample())
        : Optional.empty();
  }

  private TrackedPerson describe(Track track, int instance, @Nullable Leg leg) {
    return new TrackedPerson(
        track.serial(),
        track.id(),
        instance,
        track.present(now, view, outlines),
        track.tooOldToMatch(now),
        view.fractions(track.foot(view)),
        view.fractions(track.motion().velocity(view)),
        track.motion().body(),
        leg);
  }

  private List<Point> feet() {
    Vector[] feet = new Vector[sightings.size()];
    matches.stream()
        .filter(match -> match.instance() != TrackedPerson.HIDDEN)
        .forEach(match -> feet[match.instance()] = match.track().foot(view));
    return IntStream.range(0, feet.length)
        .mapToObj(
            i -> inThrong[i] ? view.foot(BoxFilter.startingAt(sightings.get(i), view)) : feet[i])
        .map(view::nearestPixel)
        .toList();
  }

  private List<Leg> throng(Legs legs) {
    return IntStream.range(0, inThrong.length)
        .filter(i -> inThrong[i])
        .mapToObj(i -> legs.inThrong(sightings.get(i)))
        .flatMap(Optional::stream)
        .toList();
  }
}
