package io.headcount.analytics;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.analytics.input.Detection;
import io.headcount.events.CountEvent;
import io.headcount.events.Event;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.site.Camera;
import io.headcount.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@link CameraAnalytics} from and to the public events. Not thread-safe. */
public final class EventAnalytics {
  private final CameraAnalytics analytics;

  /**
   * The two events that every frame ends in.
   *
   * @param masks without the ignored people, and with track ids
   * @param warning for the log, if this frame has shown the date of the one before to be wrong
   */
  public record Result(MaskEvent masks, CountEvent counts, @Nullable String warning) {}

  /** Starts with no history, and keeps no days. */
  public EventAnalytics(Camera camera, Site site, Consumer<? super Event> summariesAndAlerts) {
    this(new CameraAnalytics(camera, site, summariesAndAlerts, day -> {}, AnalyticsState.EMPTY));
  }

  public EventAnalytics(CameraAnalytics analytics) {
    this.analytics = analytics;
  }

  public AnalyticsState state() {
    return analytics.state();
  }

  /** Takes in the camera's next frame. One that was seen before changes nothing. */
  public Result analyse(MaskEvent found) {
    List<Person> people = new ArrayList<>(found.instances());
    people.removeIf(person -> analytics.ignores(person.standing(), found.width(), found.height()));
    List<Detection> detections = people.stream().map(EventAnalytics::detection).toList();
    CameraAnalytics.Result result =
        analytics.analyse(
            new DetectedFrame(
                found.camera(),
                found.frame(),
                found.time(),
                found.width(),
                found.height(),
                detections,
                found.suspected(),
                found.impaired()));
    result
        .tracked()
        .forEach(
            (index, track) ->
                people.set(index, people.get(index).tracked(track.id(), track.dwell())));
    return new Result(
        found.withInstances(people),
        new CountEvent(
            found.camera(),
            found.frame(),
            found.time(),
            people.size(),
            result.occupancy(),
            found.truncated(),
            found.model(),
            found.reused(),
            result.replayed(),
            result.zones(),
            result.dwell(),
            analytics.totals(),
            analytics.today(),
            found.suspected(),
            found.impaired()),
        result.stray() == null
            ? null
            : "Camera %s dated one frame %s, far from those around it; check its clock."
                .formatted(found.camera(), result.stray()));
  }

  /** Summarises the frames so far, as no more are expected. */
  public void closeWindows() {
    analytics.closeWindows();
  }

  private static Detection detection(Person person) {
    return new Detection(
        person.standing(),
        person.kind() == Person.Kind.HEAD,
        person.colours(),
        person.segmentation().counts().hashCode());
  }
}
