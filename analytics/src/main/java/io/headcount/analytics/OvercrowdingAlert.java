package io.headcount.analytics;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.events.AlertEvent;
import io.headcount.site.CrowdLimit;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A place that is over its limit, or has an alert raised.
 *
 * @param since when the limit was passed, in the camera's time
 * @param turningSince since when, on the steady clock, the alert has been due to change
 */
record OvercrowdingAlert(Instant since, boolean raised, @Nullable Long turningSince) {
  /** Even an alert that is raised at once does not flap with the count. */
  private static final long LEAST_CLEARING_MILLIS = 2000;

  /** Takes all places over one frame. Places that are calm have no entry. */
  static Map<String, OvercrowdingAlert> advance(
      Map<String, OvercrowdingAlert> before,
      List<PlaceCount> readings,
      DetectedFrame frame,
      CameraClock timeline,
      Consumer<AlertEvent> alerts) {
    Map<String, OvercrowdingAlert> unwatched = new HashMap<>(before);
    Map<String, OvercrowdingAlert> after = new HashMap<>();
    for (PlaceCount reading : readings) {
      CrowdLimit limit = reading.limit();
      if (limit == null) {
        continue;
      }
      OvercrowdingAlert known = unwatched.remove(reading.place());
      OvercrowdingAlert last = Objects.requireNonNullElse(known, calm(frame.time()));
      // In a burst of frames, people who are seen but not yet tracked must not restart the timer.
      boolean rising = !last.raised && last.turningSince != null;
      int people = rising ? Math.max(reading.occupancy(), reading.count()) : reading.occupancy();
      OvercrowdingAlert next =
          frame.trusted()
              ? last.after(people, limit, timeline.clock(), timeline.unobserved())
              : last.held(frame.impaired() != null);
      if (next.raised != last.raised) {
        alerts.accept(
            next.alert(
                frame.camera(),
                PlaceCount.zoneOf(reading.place()),
                null,
                frame.time(),
                people,
                limit));
      }
      if (next.raised || next.turningSince != null) {
        after.put(reading.place(), next);
      }
    }
    // The limit was taken out of the configuration, so nothing else would clear the alert.
    clear(unwatched, frame.camera(), frame.time(), alerts);
    return after;
  }

  /** Clears those of a camera's places that are raised. */
  static void clear(
      Map<String, OvercrowdingAlert> places,
      String camera,
      Instant time,
      Consumer<AlertEvent> alerts) {
    places.forEach(
        (place, last) -> {
          if (last.raised) {
            alerts.accept(
                last.cleared().alert(camera, PlaceCount.zoneOf(place), null, time, null, null));
          }
        });
  }

  static OvercrowdingAlert calm(Instant now) {
    return new OvercrowdingAlert(now, false, null);
  }

  /**
   * While nothing is known, an alert is no nearer to clearing. A short doubt spares a crowd's
   * timer.
   */
  OvercrowdingAlert held(boolean forLong) {
    return raised || forLong ? new OvercrowdingAlert(since, raised, null) : this;
  }

  OvercrowdingAlert cleared() {
    return new OvercrowdingAlert(since, false, null);
  }

  /**
   * Doubt errs towards the alert: the time since the last reading counts towards raising, but only
   * its observed part counts towards clearing.
   */
  OvercrowdingAlert after(int occupancy, CrowdLimit limit, long clock, long unobserved) {
    boolean due = raised ? occupancy <= limit.clearAt() : occupancy > limit.above();
    if (!due) {
      return new OvercrowdingAlert(since, raised, null);
    }
    long began =
        turningSince == null ? clock : Math.min(clock, turningSince + (raised ? unobserved : 0));
    long delay = Math.max(limit.lasting().toMillis(), raised ? LEAST_CLEARING_MILLIS : 0);
    return clock - began >= delay
        ? new OvercrowdingAlert(since, !raised, null)
        : new OvercrowdingAlert(since, raised, began);
  }

  AlertEvent alert(
      String camera,
      @Nullable String zone,
      @Nullable String area,
      Instant time,
      @Nullable Integer occupancy,
      @Nullable CrowdLimit limit) {
    CrowdLimit.Density density = limit == null ? null : limit.density();
    return new AlertEvent(
        camera,
        zone,
        AlertEvent.Kind.OVERCROWDING,
        raised ? AlertEvent.State.RAISED : AlertEvent.State.CLEARED,
        time,
        since,
        occupancy,
        limit == null ? null : limit.above(),
        null,
        area,
        density == null || occupancy == null
            ? null
            : Rates.density(occupancy, density.squareMetres()),
        density == null ? null : density.above());
  }
}
