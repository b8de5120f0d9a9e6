package io.headcount.analytics;

import io.headcount.events.Crossings;
import io.headcount.site.Camera;
import io.headcount.site.Line;
import java.util.List;
import java.util.Optional;

/**
 * Notices a line that may have been renamed unseen. The site cannot tell when it has no earlier
 * revision of the camera, as after a savepoint is taken to another Kafka.
 */
public final class FreshLines {
  private FreshLines() {}

  /** A warning, if the next frame will start a line at zero while a missing one has totals. */
  public static Optional<String> warning(Camera camera, AnalyticsState state) {
    List<String> ids = camera.lines().stream().map(Line::id).toList();
    List<String> fresh = ids.stream().filter(id -> !state.totals().containsKey(id)).toList();
    if (fresh.isEmpty()) {
      return Optional.empty();
    }
    List<String> missing =
        state.totals().entrySet().stream()
            .filter(line -> !ids.contains(line.getKey()) && !line.getValue().equals(Crossings.NONE))
            .map(line -> line.getKey())
            .toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ("Line %s of camera %s starts at zero. It can take over the totals of %s with"
                    + " \"formerly:\" and that id.")
                .formatted(String.join(", ", fresh), camera.id(), String.join(" or ", missing)));
  }
}
