package io.headcount.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.events.AlertEvent;
import io.headcount.events.Impairment;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A camera whose frames cannot be trusted.
 *
 * @param since the first such frame, in the camera's time
 * @param raised the cause of the alert, while it is raised
 */
record ImpairedAlert(Instant since, @Nullable Impairment raised) {

  /**
   * Takes the alert over one frame. Only a trusted frame ends it.
   *
   * @param cause what is worth an alert in this frame
   */
  static @Nullable ImpairedAlert after(
      @Nullable ImpairedAlert known,
      DetectedFrame frame,
      @Nullable Impairment cause,
      Consumer<AlertEvent> alerts) {
    ImpairedAlert last = Objects.requireNonNullElse(known, new ImpairedAlert(frame.time(), null));
    if (frame.trusted()) {
      last.clear(frame.camera(), frame.time(), alerts);
      return null;
    }
    if (cause == null || cause == last.raised) {
      return last;
    }
    last.clear(frame.camera(), frame.time(), alerts);
    ImpairedAlert next = new ImpairedAlert(last.raised == null ? last.since : frame.time(), cause);
    alerts.accept(next.event(frame.camera(), AlertEvent.State.RAISED, frame.time()));
    return next;
  }

  /** The state that a published alert stands for. */
  static ImpairedAlert of(AlertEvent alert) {
    Impairment cause =
        Stream.of(Impairment.values())
            .filter(one -> one.name().equalsIgnoreCase(alert.cause()))
            .findAny()
            .orElse(Impairment.COVERED);
    return new ImpairedAlert(alert.since(), cause);
  }

  void clear(String camera, Instant time, Consumer<AlertEvent> alerts) {
    if (raised != null) {
      alerts.accept(event(camera, AlertEvent.State.CLEARED, time));
    }
  }

  private AlertEvent event(String camera, AlertEvent.State state, Instant time) {
    String cause = requireNonNull(raised).name().toLowerCase(Locale.ROOT);
    return new AlertEvent(
        camera, null, AlertEvent.Kind.IMPAIRED, state, time, since, null, null, cause);
  }
}
