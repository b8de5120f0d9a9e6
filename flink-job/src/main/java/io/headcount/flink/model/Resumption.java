package io.headcount.flink.model;

import io.headcount.connectors.kafka.PublishedCounts;
import io.headcount.events.MaskEvent;
import io.headcount.flink.analytics.Found;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a restarted job from its checkpoint to the present without changing what it has published.
 *
 * <p>Of the frames that it had passed, it analyses exactly those that it analysed before, so that
 * its tracks and totals come out the same. Of those that have piled up since, it keeps as many as a
 * schedule allows that runs ever faster than real time.
 */
final class Resumption {
  private static final double HEAD_START_SECONDS = 5;

  /** The schedule runs at twice real time after half of this, and makes up 2 minutes in 1. */
  private static final double QUICKENING_SECONDS = 30;

  private static final double LONGEST_SECONDS = 60;

  /** A longer pause between two frames holds no work, so it earns no time. */
  private static final double LONGEST_STEP_SECONDS = 2;

  /** A camera's latest frame, and its seconds of footage since the restart. */
  private record Progress(long millis, double seconds) {
    Progress to(long laterMillis) {
      double step = Math.max(0, (laterMillis - millis) / 1000.0);
      return new Progress(laterMillis, seconds + Math.min(step, LONGEST_STEP_SECONDS));
    }
  }

  private final Map<String, PublishedCounts> published;
  private final Map<String, Progress> catchingUp = new HashMap<>();
  private final LongSupplier clockMillis;
  private @Nullable Long startMillis;

  Resumption(Map<String, PublishedCounts> published, LongSupplier clockMillis) {
    this.published = new HashMap<>(published);
    this.clockMillis = clockMillis;
    published.keySet().forEach(camera -> catchingUp.put(camera, new Progress(Long.MAX_VALUE, 0)));
  }

  /** Returns the frame to queue, or nothing if it was skipped before and must be again. */
  Optional<Frame> admit(Frame frame) {
    boolean onSchedule = isOnSchedule(frame);
    PublishedCounts before = published.get(frame.camera());
    if (before == null || !isBehind(frame, before)) {
      return Optional.of(onSchedule ? frame.kept() : frame);
    }
    return frame.skippable() && !before.offsets().contains(frame.record().offset())
        ? Optional.empty()
        : Optional.of(frame.kept());
  }

  /** Tells the analytics how a frame's result stands to what is published. */
  Found relate(Frame frame, MaskEvent masks) {
    PublishedCounts before = published.get(frame.camera());
    if (before != null && isBehind(frame, before)) {
      return new Found(masks, true, null);
    }
    published.remove(frame.camera());
    return new Found(masks, false, before == null ? null : before.last());
  }

  private boolean isOnSchedule(Frame frame) {
    long now = clockMillis.getAsLong();
    startMillis = Objects.requireNonNullElse(startMillis, now);
    double elapsed = (now - startMillis) / 1000.0;
    if (elapsed > LONGEST_SECONDS) {
      catchingUp.clear();
    }
    Progress progress =
        catchingUp.computeIfPresent(
            frame.camera(), (camera, last) -> last.to(frame.record().timeMillis()));
    return progress != null
        && progress.seconds() + HEAD_START_SECONDS >= elapsed * (1 + elapsed / QUICKENING_SECONDS);
  }

  /** The offsets of a topic that was made anew are lower too, but its frames are later. */
  private static boolean isBehind(Frame frame, PublishedCounts published) {
    MaskEvent.Origin last = published.origin();
    return last != null
        && frame.record().partition() == last.partition()
        && frame.record().offset() <= last.offset()
        && !frame.time().isAfter(published.last().time());
  }
}
