package io.headcount.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A camera's state as ingest sees it, sent on every change and as a heartbeat.
 *
 * @param camera the camera's id
 * @param time when the state was reported
 * @param state whether frames are coming
 * @param cause why the camera is offline, with no password in it
 * @param lastFrame the number of the last frame sent, if any was
 */
public record CameraEvent(
    String camera, Instant time, State state, @Nullable String cause, @Nullable Long lastFrame)
    implements Event {

  /** Whether a camera delivers frames. */
  public enum State {
    /** Frames are coming. */
    ONLINE,
    /** No frames are coming, and ingest keeps trying. */
    OFFLINE,
    /** A file or folder was read to its end. */
    ENDED
  }
}
