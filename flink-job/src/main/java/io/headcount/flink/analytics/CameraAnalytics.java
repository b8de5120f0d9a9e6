package io.headcount.flink.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.connectors.site.Camera;
import io.headcount.connectors.site.Point;
import io.headcount.connectors.site.Polygon;
import io.headcount.connectors.site.Zone;
import io.headcount.events.Bbox;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Dwell;
import io.headcount.events.Event;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.flink.analytics.tracking.Followed;
import io.headcount.flink.analytics.tracking.Tracker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The analytics of one camera, frame by frame. It needs no Flink, and is not thread-safe. */
public final class CameraAnalytics {
  /**
   * The two events that every frame ends in.
   *
   * @param masks without the ignored people, and with track ids
   */
  public record Result(MaskEvent masks, CountEvent counts) {}

  private final Camera camera;
  private final Duration summaryWindow;
  private final Consumer<? super Event> summariesAndAlerts;
  private Scene scene;

  /** Starts with no history. */
  public CameraAnalytics(
      Camera camera, Duration summaryWindow, Consumer<? super Event> summariesAndAlerts) {
    this(camera, summaryWindow, summariesAndAlerts, Scene.EMPTY);
  }

  CameraAnalytics(
      Camera camera, Duration window, Consumer<? super Event> summariesAndAlerts, Scene scene) {
    this.camera = camera;
    this.summaryWindow = window;
    this.summariesAndAlerts = summariesAndAlerts;
    this.scene = scene;
  }

  Scene scene() {
    return scene;
  }

  /** Takes in the camera's next frame. One that was seen before changes nothing. */
  public Result analyse(MaskEvent found) {
    MaskEvent frame = withoutIgnored(found);
    boolean replayed = scene.timeline().hasSeen(frame);
    Map<String, RecentCounts.Count> places = byZone(zone -> countIn(zone.polygon(), frame));
    Map<String, Integer> zones = byZone(zone -> requireNonNull(places.get(zone.id())).all());
    places.put(Reading.WHOLE_VIEW, RecentCounts.Count.of(frame.instances()));
    MaskEvent masks = replayed ? frame : advance(frame, places);
    return new Result(
        masks,
        new CountEvent(
            frame.camera(),
            frame.frame(),
            frame.time(),
            frame.instances().size(),
            scene.occupancy(),
            frame.truncated(),
            frame.model(),
            frame.reused(),
            replayed,
            zones,
            scene.dwell(),
            scene.totals()));
  }

  /** Summarises the frames so far, as no more are expected. */
  public void closeWindows() {
    scene.windows().close(scene.timeline(), this::summarise);
    scene = scene.withoutWindows();
  }

  private MaskEvent advance(MaskEvent frame, Map<String, RecentCounts.Count> places) {
    Timeline timeline = scene.timeline().after(frame, camera);
    Tracker.Step step = Tracker.advance(scene.tracks(), frame, timeline.clock());
    double frameWidth = (double) frame.width() / frame.height();
    var footfall =
        new Footfall(camera, frameWidth, timeline.clock(), scene.visitors(), step.people());
    RecentCounts recent = scene.recent().with(timeline, places);
    int tracked = (int) step.people().stream().filter(Followed::present).count();
    int occupancy = recent.occupancy(Reading.WHOLE_VIEW, tracked);

    List<Reading> readings = new ArrayList<>();
    int count = frame.instances().size();
    readings.add(new Reading(Reading.WHOLE_VIEW, count, occupancy, Stays.NONE, camera.alert()));
    Map<String, Dwell> dwell = new LinkedHashMap<>();
    for (Zone zone : camera.zones()) {
      int standing = requireNonNull(places.get(zone.id())).all();
      Stays ongoing = footfall.ongoingIn(zone);
      int inside = recent.occupancy(zone.id(), ongoing.people());
      readings.add(new Reading(zone.id(), standing, inside, footfall.endedIn(zone), zone.alert()));
      dwell.put(zone.id(), ongoing.toDwell(inside));
    }
    Map<String, Crossings> crossings = footfall.crossings();
    scene =
        new Scene(
            timeline,
            step.tracks(),
            footfall.visitors(),
            totalsWith(crossings),
            Crowding.advance(
                scene.crowding(), readings, frame, timeline, summariesAndAlerts::accept),
            scene.windows().with(timeline, summaryWindow, readings, crossings, this::summarise),
            occupancy,
            dwell,
            recent);
    return withTrackIds(frame, step.people(), footfall);
  }

  private Map<String, Crossings> totalsWith(Map<String, Crossings> crossings) {
    Map<String, Crossings> totals = new LinkedHashMap<>(crossings);
    totals.replaceAll((line, more) -> more.plus(scene.totals().getOrDefault(line, Crossings.NONE)));
    return totals;
  }

  private static MaskEvent withTrackIds(MaskEvent frame, List<Followed> people, Footfall footfall) {
    List<Person> instances = new ArrayList<>(frame.instances());
    for (Followed person : people) {
      if (person.visible() && person.confirmed()) {
        Person untracked = instances.get(person.instance());
        instances.set(
            person.instance(), untracked.tracked(person.id(), footfall.secondsByZone(person)));
      }
    }
    return frame.withInstances(instances);
  }

  private void summarise(Window window) {
    window.summaries(camera.id()).forEach(summariesAndAlerts);
  }

  private MaskEvent withoutIgnored(MaskEvent frame) {
    return frame.withInstances(
        frame.instances().stream()
            .filter(
                person -> camera.ignore().stream().noneMatch(area -> standsIn(area, person, frame)))
            .toList());
  }

  private <T> Map<String, T> byZone(Function<Zone, T> figure) {
    Map<String, T> figures = new LinkedHashMap<>();
    camera.zones().forEach(zone -> figures.put(zone.id(), figure.apply(zone)));
    return figures;
  }

  private static RecentCounts.Count countIn(Polygon area, MaskEvent frame) {
    return RecentCounts.Count.of(
        frame.instances().stream().filter(person -> standsIn(area, person, frame)).toList());
  }

  private static boolean standsIn(Polygon area, Person person, MaskEvent frame) {
    Bbox box = person.standing();
    return area.contains(new Point(box.footX() / frame.width(), box.footY() / frame.height()));
  }
}
