package io.headcount.analytics;

import io.headcount.events.AlertEvent;
import io.headcount.events.CameraEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Whether a camera is alive, on the job's clock. A frame is a sign of life, and so is a heartbeat
 * from ingest, so a camera that only waits for a busy model is not taken for dead.
 *
 * @param lastSign of life, or when the camera was first heard of
 * @param cause what ingest last said was wrong
 * @param finalFrame the last frame of a source that has ended, or -1 if it had none
 * @param offlineSince set while the alert is raised
 * @param backSince when signs of life resumed, while the alert is still raised
 */
public record CameraHealth(
    long lastSign,
    @Nullable String cause,
    @Nullable Long finalFrame,
    @Nullable Long offlineSince,
    @Nullable Long backSince) {

  /** A camera must stay back for this long, so that one that flaps gets one alert. */
  private static final long RECOVERY_MILLIS = 3000;

  public static CameraHealth alive(long now) {
    return new CameraHealth(now, null, null, null, null);
  }

  public boolean offline() {
    return offlineSince != null;
  }

  /** Whether frames should be coming, and no alert says otherwise yet. */
  public boolean watched() {
    return !offline() && finalFrame == null;
  }

  public CameraHealth afterFrame(long frame, long now, Duration patience) {
    // A file's frames can wait in Kafka until long after ingest has reported its end.
    return finalFrame != null && frame <= finalFrame
        ? new CameraHealth(now, null, finalFrame, null, null)
        : afterSign(now, patience);
  }

  public CameraHealth afterReport(CameraEvent report, long now, Duration patience) {
    return switch (report.state()) {
      case ONLINE -> afterSign(now, patience);
      case OFFLINE ->
          new CameraHealth(
              finalFrame == null ? lastSign : now, report.cause(), null, offlineSince, null);
      case ENDED ->
          new CameraHealth(
              now, null, Objects.requireNonNullElse(report.lastFrame(), -1L), null, null);
    };
  }

  /** A camera that has left the site is owed no frames. */
  public CameraHealth retired() {
    return new CameraHealth(
        lastSign, null, Objects.requireNonNullElse(finalFrame, -1L), null, null);
  }

  /** Takes over a published offline alert, so that it will be cleared. */
  public CameraHealth goOnFrom(AlertEvent raised) {
    return offline()
        ? this
        : new CameraHealth(lastSign, raised.cause(), null, raised.since().toEpochMilli(), null);
  }

  public CameraHealth afterSilence() {
    return new CameraHealth(lastSign, cause, null, lastSign, null);
  }

  private CameraHealth afterSign(long now, Duration patience) {
    long back = backSince == null || now - lastSign > patience.toMillis() ? now : backSince;
    return offline() && now - back < RECOVERY_MILLIS
        ? new CameraHealth(now, cause, null, offlineSince, back)
        : alive(now);
  }

  /** The alert for the change from this health to the next, if there is one. */
  public @Nullable AlertEvent alertOn(CameraHealth next, String camera, long now) {
    Long since = offline() ? offlineSince : next.offlineSince;
    if (since == null || offline() == next.offline()) {
      return null;
    }
    return new AlertEvent(
        camera,
        null,
        AlertEvent.Kind.OFFLINE,
        next.offline() ? AlertEvent.State.RAISED : AlertEvent.State.CLEARED,
        Instant.ofEpochMilli(now),
        Instant.ofEpochMilli(since),
        null,
        null,
        next.offline() ? Objects.requireNonNullElse(next.cause, "No frames are arriving.") : null);
  }
}
