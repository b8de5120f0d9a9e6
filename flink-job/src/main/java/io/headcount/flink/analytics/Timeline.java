package io.headcount.flink.analytics;

import io.headcount.connectors.site.Camera;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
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
 */
record Timeline(
    List<Stretch> stretches,
    List<Long> fingerprints,
    long clock,
    long interval,
    long gap,
    boolean broken) {

  static final Timeline EMPTY = new Timeline(List.of(), List.of(), 0, 100, 0, true);

  private static final int MAX_STRETCHES = 16;
  private static final int MAX_FINGERPRINTS = 128;
  private static final long HICCUP_MILLIS = 2000;
  private static final long LONGEST_STEP_MILLIS = 3_600_000;
  private static final double FRAMES_IN_OUTAGE = 2.5;

  record Stretch(long firstFrame, long lastFrame, long firstTime, long lastTime) {
    boolean holds(long frame, long time) {
      return frame >= firstFrame && frame <= lastFrame && time >= firstTime && time <= lastTime;
    }
  }

  boolean started() {
    return !stretches.isEmpty();
  }

  Stretch latest() {
    return stretches.get(stretches.size() - 1);
  }

  boolean hasSeen(MaskEvent frame) {
    long time = frame.time().toEpochMilli();
    return stretches.stream().anyMatch(stretch -> stretch.holds(frame.frame(), time))
        || (started() && time <= latest().lastTime() && fingerprints.contains(fingerprint(frame)));
  }

  Timeline after(MaskEvent frame, Camera camera) {
    long time = frame.time().toEpochMilli();
    List<Long> prints = append(fingerprints, fingerprint(frame), MAX_FINGERPRINTS);
    Stretch alone = new Stretch(frame.frame(), frame.frame(), time, time);
    if (!started()) {
      return new Timeline(List.of(alone), prints, clock, interval, 0, true);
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
    return new Timeline(runs, prints, clock + step, jumped ? interval : step, since, jumped);
  }

  private long longestPause(Camera camera) {
    double observed = Math.min(FRAMES_IN_OUTAGE * gap, (double) camera.offlineAfter().toMillis());
    double configured = camera.fps() == null ? 0 : FRAMES_IN_OUTAGE * 1000 / camera.fps();
    return Math.max(HICCUP_MILLIS, (long) Math.max(observed, configured));
  }

  private static long fingerprint(MaskEvent frame) {
    int masks = 0;
    for (Person person : frame.instances()) {
      masks = 31 * masks + person.segmentation().counts().hashCode();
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
