package io.headcount.analytics;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.analytics.input.Detection;
import io.headcount.site.Camera;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a steady clock out of a camera's own, which may stall or jump, and knows the frames that it
 * has seen. All times are milliseconds.
 *
 * @param stretches the latest unbroken runs of frames, oldest first
 * @param fingerprints of the latest frames, for producers that do not number theirs
 * @param clock the steady clock, which never goes back
 * @param interval the usual time between frames
 * @param gap the camera's time between its last two frames
 * @param broken whether that gap was an outage or a jump of the camera's clock
 * @param suspect whether the last frame could not be trusted
 * @param blind whether that holds for either end of the gap
 */
public record CameraClock(
    List<Stretch> stretches,
    List<Long> fingerprints,
    long clock,
    long interval,
    long gap,
    boolean broken,
    boolean suspect,
    boolean blind) {

  static final CameraClock EMPTY =
      new CameraClock(List.of(), List.of(), 0, 100, 0, true, false, false);

  private static final int MAX_STRETCHES = 16;
  private static final int MAX_FINGERPRINTS = 128;
  private static final long HICCUP_MILLIS = 2000;
  private static final long LONGEST_STEP_MILLIS = 3_600_000;
  private static final double FRAMES_IN_OUTAGE = 2.5;
  private static final long LEAP_MILLIS = 600_000;

  /** A frame a second, with some jitter. Any slower, and people cross a line unseen. */
  private static final long LONGEST_FOLLOWED_MILLIS = 1100;

  /** An unbroken run of frames, by their numbers and their times. */
  public record Stretch(long firstFrame, long lastFrame, long firstTime, long lastTime) {
    boolean holds(long frame, long time) {
      return frame >= firstFrame && frame <= lastFrame && time >= firstTime && time <= lastTime;
    }
  }

  /** Whether frames this far apart show who crosses a line. */
  static boolean follows(long gapMillis) {
    return gapMillis <= LONGEST_FOLLOWED_MILLIS;
  }

  public boolean started() {
    return !stretches.isEmpty();
  }

  public Stretch latest() {
    return stretches.get(stretches.size() - 1);
  }

  /** The part of the last gap that was observed: all of it, or one usual interval of an outage. */
  long observed() {
    return blind ? 0 : broken ? interval : gap;
  }

  /** The rest of the steady clock's last step. */
  long unobserved() {
    return Math.max(0, Math.min(gap, LONGEST_STEP_MILLIS) - observed());
  }

  /** Whether this time is so far from the last that it may be a fault of the camera's clock. */
  boolean leapsTo(long time) {
    return started()
        && Math.abs(time - latest().lastTime()) > Math.max(LEAP_MILLIS, FRAMES_IN_OUTAGE * gap);
  }

  boolean holds(long frame, long time) {
    return stretches.stream().anyMatch(stretch -> stretch.holds(frame, time));
  }

  boolean hasSeen(DetectedFrame frame) {
    long time = frame.time().toEpochMilli();
    return holds(frame.frame(), time)
        || (started() && time <= latest().lastTime() && fingerprints.contains(fingerprint(frame)));
  }

  CameraClock after(DetectedFrame frame, Camera camera) {
    long time = frame.time().toEpochMilli();
    List<Long> prints = append(fingerprints, fingerprint(frame), MAX_FINGERPRINTS);
    Stretch alone = new Stretch(frame.frame(), frame.frame(), time, time);
    boolean doubt = !frame.trusted();
    if (!started()) {
      return new CameraClock(List.of(alone), prints, clock, interval, 0, true, doubt, doubt);
    }
    Stretch last = latest();
    long since = time - last.lastTime();
    boolean jumped = Math.abs(since) > longestPause(camera);
    List<Stretch> runs =
        jumped || since < 0 || frame.frame() <= last.lastFrame()
            ? append(stretches, alone, MAX_STRETCHES)
            : append(
                stretches.subList(0, stretches.size() - 1),
                new Stretch(last.firstFrame(), frame.frame(), last.firstTime(), time),
                MAX_STRETCHES);
    long step = since <= 0 ? interval : Math.min(since, LONGEST_STEP_MILLIS);
    return new CameraClock(
        runs,
        prints,
        clock + step,
        jumped ? interval : step,
        since,
        jumped,
        doubt,
        doubt || suspect);
  }

  private long longestPause(Camera camera) {
    double observed = Math.min(FRAMES_IN_OUTAGE * gap, (double) camera.offlineAfter().toMillis());
    double configured = camera.fps() == null ? 0 : FRAMES_IN_OUTAGE * 1000 / camera.fps();
    return Math.max(HICCUP_MILLIS, (long) Math.max(observed, configured));
  }

  private static long fingerprint(DetectedFrame frame) {
    int masks = 0;
    for (Detection person : frame.people()) {
      masks = 31 * masks + person.fingerprint();
    }
    return frame.time().toEpochMilli() ^ ((long) masks << Integer.SIZE);
  }

  private static <T> List<T> append(List<T> list, T item, int most) {
    List<T> longer =
        new ArrayList<>(list.subList(Math.max(0, list.size() + 1 - most), list.size()));
    longer.add(item);
    return List.copyOf(longer);
  }
}
