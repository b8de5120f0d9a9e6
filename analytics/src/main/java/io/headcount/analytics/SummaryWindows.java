package io.headcount.analytics;

import io.headcount.events.Crossings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One camera's open summary windows. Only the camera's own frames move them on; a watermark would
 * let one camera's clock hold back or close another's windows.
 *
 * @param current the window of the last frame
 * @param parked the window before a jump in time, kept for one frame in case the clock jumps back
 */
public record SummaryWindows(@Nullable SummaryWindow current, @Nullable SummaryWindow parked) {
  static final SummaryWindows NONE = new SummaryWindows(null, null);

  /** A clock that is set back by no more than this does not reopen a closed window. */
  private static final long SLIP_MILLIS = 2000;

  /** Adds the frame that {@code timeline} has just taken in. */
  SummaryWindows with(
      CameraClock timeline,
      Duration length,
      List<PlaceCount> readings,
      Map<String, Crossings> crossings,
      Consumer<SummaryWindow> closed) {
    long time = timeline.latest().lastTime();
    long previous = time - timeline.gap();
    // A frame stands for the time until the next, or for the usual interval if an outage follows.
    long until = previous + timeline.observed();
    SummaryWindow target = null;
    SummaryWindow toPark = null;
    for (SummaryWindow window : open()) {
      boolean wasCurrent = window.equals(current);
      SummaryWindow seen = wasCurrent ? window.observing(previous, until) : window;
      if (target == null && time >= seen.start() - SLIP_MILLIS && time < seen.end()) {
        target = seen;
      } else if (wasCurrent && timeline.broken()) {
        toPark = seen;
      } else {
        closed.accept(seen);
      }
    }
    if (target == null) {
      target = SummaryWindow.around(time, length.toMillis());
      target = timeline.broken() ? target : target.observing(previous, until);
    }
    return new SummaryWindows(target.with(readings, crossings), toPark);
  }

  /** Closes everything, as no more frames are expected. */
  void close(CameraClock timeline, Consumer<SummaryWindow> closed) {
    if (parked != null) {
      closed.accept(parked);
    }
    if (current != null) {
      long last = timeline.latest().lastTime();
      closed.accept(current.observing(last, last + (timeline.suspect() ? 0 : timeline.interval())));
    }
  }

  SummaryWindows renamed(UnaryOperator<String> name) {
    return new SummaryWindows(
        current == null ? null : current.renamed(name),
        parked == null ? null : parked.renamed(name));
  }

  private List<SummaryWindow> open() {
    List<SummaryWindow> open = new ArrayList<>();
    if (parked != null) {
      open.add(parked);
    }
    if (current != null) {
      open.add(current);
    }
    return open;
  }
}
