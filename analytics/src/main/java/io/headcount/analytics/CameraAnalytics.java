package io.headcount.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.analytics.tracking.TrackedPerson;
import io.headcount.analytics.tracking.Tracker;
import io.headcount.events.Bbox;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Dwell;
import io.headcount.events.Event;
import io.headcount.reports.DayRecord;
import io.headcount.site.Camera;
import io.headcount.site.Point;
import io.headcount.site.Polygon;
import io.headcount.site.Site;
import io.headcount.site.Zone;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The analytics of one camera, frame by frame. It needs no Flink, and is not thread-safe. */
public final class CameraAnalytics {
  /**
   * What is known of a person who is tracked.
   *
   * @param dwell for each zone that they are in, the seconds spent there
   */
  public record Tracked(long id, Map<String, Double> dwell) {}

  /**
   * What one frame gave. The occupancy, the stays and the totals after it are in the {@link
   * #state}.
   *
   * @param replayed whether the frame was seen before, and so changed nothing
   * @param zones by zone, the people who stand in it
   * @param tracked by their index among the frame's people
   */
  public record Result(
      boolean replayed, Map<String, Integer> zones, Map<Integer, Tracked> tracked) {}

  private final Camera camera;
  private final Site site;
  private final Consumer<? super Event> summariesAndAlerts;
  private final Consumer<DayRecord> days;
  private AnalyticsState state;

  /** Goes on from an earlier state. The site gives the summaries' window and the time zone. */
  public CameraAnalytics(
      Camera camera,
      Site site,
      Consumer<? super Event> summariesAndAlerts,
      Consumer<DayRecord> days,
      AnalyticsState state) {
    this.camera = camera;
    this.site = site;
    this.summariesAndAlerts = summariesAndAlerts;
    this.days = days;
    this.state = state;
  }

  public AnalyticsState state() {
    return state;
  }

  /**
   * Whether someone with this box stands in an ignored region, and must be left out of the frame.
   */
  public boolean ignores(Bbox box, int frameWidth, int frameHeight) {
    return camera.ignore().stream().anyMatch(area -> standsIn(area, box, frameWidth, frameHeight));
  }

  /** Takes in the camera's next frame. One that was seen before changes nothing. */
  public Result analyse(DetectedFrame frame) {
    boolean replayed = state.timeline().hasSeen(frame);
    Map<String, RecentCounts.Count> places = byZone(zone -> countIn(zone.polygon(), frame));
    Map<String, Integer> zones = byZone(zone -> requireNonNull(places.get(zone.id())).all());
    places.put(PlaceCount.WHOLE_VIEW, RecentCounts.Count.of(frame.people()));
    return new Result(replayed, zones, replayed ? Map.of() : advance(frame, places));
  }

  /** Raises each total, and each of today's, to what an earlier event has published. */
  public void goOnFrom(CountEvent published) {
    DayTally day = dayAt(published.time().toEpochMilli());
    state =
        state.withTotals(
            higher(state.totals(), published.lines()),
            day.withToday(higher(day.today(), published.today())));
  }

  private static Map<String, Crossings> higher(
      Map<String, Crossings> own, Map<String, Crossings> least) {
    Map<String, Crossings> totals = new LinkedHashMap<>(own);
    least.forEach(
        (line, floor) ->
            totals.merge(
                line,
                floor,
                (a, b) -> new Crossings(Math.max(a.in(), b.in()), Math.max(a.out(), b.out()))));
    return totals;
  }

  /** The running totals of the lines that the camera has now. */
  public Map<String, Crossings> totals() {
    return ofLines(state.totals());
  }

  /** The same since local midnight. */
  public Map<String, Crossings> today() {
    return ofLines(state.day().today());
  }

  private Map<String, Crossings> ofLines(Map<String, Crossings> all) {
    Map<String, Crossings> shown = new LinkedHashMap<>();
    camera
        .lines()
        .forEach(line -> shown.put(line.id(), all.getOrDefault(line.id(), Crossings.NONE)));
    return shown;
  }

  /** Clears the alerts of a camera that has left the site. Its totals stay, should it come back. */
  public void retire(Instant now) {
    closeWindows();
    OvercrowdingAlert.clear(state.crowding(), camera.id(), now, summariesAndAlerts::accept);
    state = state.with(Map.of(), Map.of());
  }

  /** The tally of the day that holds this time. One that it replaces is handed on. */
  private DayTally dayAt(long time) {
    DayTally day = state.day().at(time, site.timeZone());
    if (day.start() != state.day().start()) {
      state.day().sent(camera.id(), time, days);
    }
    return day;
  }

  /** Summarises the frames so far, as no more are expected. */
  public void closeWindows() {
    state.windows().close(state.timeline(), this::summarise);
    state = state.withoutWindows(state.day().sent(camera.id(), state.day().sentAt(), days));
  }

  private Map<Integer, Tracked> advance(
      DetectedFrame frame, Map<String, RecentCounts.Count> places) {
    CameraClock timeline = state.timeline().after(frame, camera);
    Tracker.Step step = Tracker.advance(state.tracks(), frame, timeline.clock());
    double frameWidth = (double) frame.width() / frame.height();
    var zonesAndLines =
        new ZonesAndLines(camera, frameWidth, timeline.clock(), state.visitors(), step.people());
    RecentCounts recent = state.recent().with(timeline, places);
    int tracked = (int) step.people().stream().filter(TrackedPerson::present).count();
    int occupancy = recent.occupancy(PlaceCount.WHOLE_VIEW, tracked);

    List<PlaceCount> readings = new ArrayList<>();
    int count = frame.people().size();
    readings.add(
        new PlaceCount(PlaceCount.WHOLE_VIEW, count, occupancy, DwellTally.NONE, camera.alert()));
    Map<String, Dwell> dwell = new LinkedHashMap<>();
    for (Zone zone : camera.zones()) {
      int standing = requireNonNull(places.get(zone.id())).all();
      DwellTally ongoing = zonesAndLines.ongoingIn(zone);
      int inside = recent.occupancy(zone.id(), ongoing.people());
      readings.add(
          new PlaceCount(zone.id(), standing, inside, zonesAndLines.endedIn(zone), zone.alert()));
      dwell.put(zone.id(), ongoing.toDwell(inside));
    }
    Map<String, Crossings> crossings = zonesAndLines.crossings();
    long time = frame.time().toEpochMilli();
    DayTally day = dayAt(time).with(timeline, occupancy, crossings);
    state =
        new AnalyticsState(
            timeline,
            step.tracks(),
            zonesAndLines.visitors(),
            totalsWith(crossings),
            OvercrowdingAlert.advance(
                state.crowding(), readings, frame, timeline, summariesAndAlerts::accept),
            state
                .windows()
                .with(timeline, site.summaryWindow(), readings, crossings, this::summarise),
            occupancy,
            dwell,
            recent,
            day.isDue(time) ? day.sent(camera.id(), time, days) : day);
    return tracked(step.people(), zonesAndLines);
  }

  private Map<String, Crossings> totalsWith(Map<String, Crossings> crossings) {
    Map<String, Crossings> totals = new LinkedHashMap<>(state.totals());
    crossings.forEach((line, more) -> totals.merge(line, more, Crossings::plus));
    return totals;
  }

  private static Map<Integer, Tracked> tracked(
      List<TrackedPerson> people, ZonesAndLines zonesAndLines) {
    return people.stream()
        .filter(person -> person.visible() && person.confirmed())
        .collect(
            Collectors.toMap(
                TrackedPerson::instance,
                person -> new Tracked(person.id(), zonesAndLines.secondsByZone(person))));
  }

  private void summarise(SummaryWindow window) {
    window.summaries(camera.id()).forEach(summariesAndAlerts);
  }

  private <T> Map<String, T> byZone(Function<Zone, T> figure) {
    Map<String, T> figures = new LinkedHashMap<>();
    camera.zones().forEach(zone -> figures.put(zone.id(), figure.apply(zone)));
    return figures;
  }

  private static RecentCounts.Count countIn(Polygon area, DetectedFrame frame) {
    return RecentCounts.Count.of(
        frame.people().stream()
            .filter(person -> standsIn(area, person.box(), frame.width(), frame.height()))
            .toList());
  }

  private static boolean standsIn(Polygon area, Bbox box, int frameWidth, int frameHeight) {
    return area.contains(new Point(box.footX() / frameWidth, box.footY() / frameHeight));
  }
}
