package io.headcount.dashboard;

import io.headcount.common.Renames;
import io.headcount.events.AlertEvent;
import io.headcount.events.CameraEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.Event;
import io.headcount.events.Impairment;
import io.headcount.events.MaskEvent;
import io.headcount.site.Camera;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the dashboard knows of one camera. Thread-safe. */
final class CameraView {
  private static final int LOGGED_ALERTS = 6;
  private static final int MAX_OPEN_ALERTS = 100;
  private static final int TREND_SECONDS = 90;

  /** Kafka keeps no frame for longer, so another producer's older frame has a wrong clock. */
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);

  enum Status {
    WAITING,
    LIVE,
    /** Frames come, but the latest count is of an old one. */
    LATE,
    /** The latest frame cannot be trusted, which may be over in a moment. */
    UNCLEAR,
    IMPAIRED,
    /** Dark in the hours when the lights may be off. */
    UNLIT,
    /** Nothing says that the camera is offline, but its counts have stopped. */
    STALE,
    OFFLINE,
    ENDED
  }

  /**
   * A camera as the pages show it.
   *
   * @param cause why it is offline or impaired
   * @param homography from the picture to metres, if it has a floor
   * @param trend the occupancy of each of the latest seconds; null for one with no frame
   * @param alerts those that are raised now
   * @param log the latest alert events, newest first
   */
  record Tile(
      String id,
      Status status,
      @Nullable String cause,
      @Nullable CountEvent counts,
      Layout layout,
      @Nullable List<Double> homography,
      List<@Nullable Double> trend,
      List<AlertEvent> alerts,
      List<AlertEvent> log) {}

  private record AlertKey(AlertEvent.Kind kind, @Nullable String zone) {}

  private Camera camera;
  private Layout layout;
  private final History history = new History();
  private final HeatMap heat = new HeatMap();
  private final Map<AlertKey, AlertEvent> raised = new LinkedHashMap<>();
  private final Deque<AlertEvent> log = new ArrayDeque<>();
  private final RecentSights recent = new RecentSights();
  private final Footage footage = new Footage();
  private @Nullable CountEvent counts;
  private @Nullable CameraEvent report;
  private Instant countedAt = Instant.EPOCH;
  private Instant reportedAt = Instant.EPOCH;

  CameraView(Camera camera) {
    this.camera = camera;
    layout = Layout.of(camera);
  }

  synchronized void follow(Camera changed) {
    camera = changed;
    layout = Layout.of(changed);
  }

  synchronized String id() {
    return camera.id();
  }

  /** Takes in an event, with the time it arrived unless it is an old one being read back. */
  synchronized void accept(Event event, Instant written, @Nullable Instant arrival) {
    if (event instanceof CountEvent latest && !latest.replayed()) {
      if (latest.suspected() == null) {
        history.add(latest, written);
      }
      counts = latest;
      countedAt = arrival == null ? latest.time() : arrival;
    } else if (event instanceof MaskEvent latest) {
      if (latest.suspected() == null) {
        heat.add(latest);
      }
      recent.add(latest);
    } else if (event instanceof CameraEvent latest) {
      report = latest;
      reportedAt = arrival == null ? latest.time() : arrival;
    } else if (event instanceof AlertEvent alert && !log.contains(alert)) {
      AlertKey key = new AlertKey(alert.kind(), alert.zone());
      raised.remove(key);
      if (alert.state() == AlertEvent.State.RAISED && raised.size() < MAX_OPEN_ALERTS) {
        raised.put(key, alert);
      }
      log.addFirst(alert);
      if (log.size() > LOGGED_ALERTS) {
        log.removeLast();
      }
    }
  }

  synchronized Tile tile(Instant now, ZoneId zone) {
    Status status = status(now, zone);
    return new Tile(
        id(),
        status,
        cause(status),
        counts,
        layout,
        camera.floor() == null ? null : camera.floor().homography().entries(),
        history.trend(TREND_SECONDS),
        List.copyOf(raised.values()),
        List.copyOf(log));
  }

  synchronized RecentSights.@Nullable Sight sight() {
    return recent.latest(camera);
  }

  synchronized Camera camera() {
    return camera;
  }

  Footage footage() {
    return footage;
  }

  synchronized History.Series history(History.Range range, Renames renames) {
    return history.series(range, renames);
  }

  synchronized HeatMap.Grid heat() {
    return heat.grid();
  }

  private Status status(Instant now, ZoneId zone) {
    boolean counting = isRecent(countedAt, now);
    if (report != null && report.state() == CameraEvent.State.ENDED && counts != null) {
      boolean last = Long.valueOf(counts.frame()).equals(report.lastFrame());
      return counting && !last ? Status.LIVE : Status.ENDED;
    }
    if (reportedOffline() || (!counting && raised.containsKey(offlineKey()))) {
      return Status.OFFLINE;
    }
    if (counts == null) {
      return Status.WAITING;
    }
    boolean online =
        report != null && report.state() == CameraEvent.State.ONLINE && isRecent(reportedAt, now);
    if (!counting) {
      return online ? Status.LATE : Status.STALE;
    }
    return statusOf(counts, now, zone);
  }

  private Status statusOf(CountEvent latest, Instant now, ZoneId zone) {
    if (latest.impaired() != null) {
      boolean unlit =
          latest.impaired() == Impairment.DARK && camera.view().expectsDark(latest.time(), zone);
      return unlit ? Status.UNLIT : Status.IMPAIRED;
    }
    if (latest.suspected() != null) {
      return Status.UNCLEAR;
    }
    return isLate(latest, now) ? Status.LATE : Status.LIVE;
  }

  /** Ingest's clock dates the frames, so its reports tell their age whatever our own clock says. */
  private boolean isLate(CountEvent latest, Instant now) {
    Duration age = Duration.between(latest.time(), now);
    if (report != null) {
      age = age.plus(Duration.between(reportedAt, report.time()));
    } else if (age.compareTo(LONGEST_WAIT) > 0) {
      return false;
    }
    return age.compareTo(camera.offlineAfter()) > 0;
  }

  private boolean isRecent(Instant time, Instant now) {
    return Duration.between(time, now).abs().compareTo(camera.offlineAfter()) < 0;
  }

  private boolean reportedOffline() {
    return report != null
        && report.state() == CameraEvent.State.OFFLINE
        && (counts == null || !report.time().isBefore(counts.time()));
  }

  private @Nullable String cause(Status status) {
    if (status == Status.IMPAIRED && counts != null && counts.impaired() != null) {
      return counts.impaired().name().toLowerCase(Locale.ROOT);
    }
    if (status != Status.OFFLINE) {
      return null;
    }
    if (report != null && reportedOffline()) {
      return report.cause();
    }
    AlertEvent alert = raised.get(offlineKey());
    return alert == null ? null : alert.cause();
  }

  private static AlertKey offlineKey() {
    return new AlertKey(AlertEvent.Kind.OFFLINE, null);
  }
}
