package io.headcount.analytics.tracking;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that the tracker remembers of one camera.
 *
 * @param serials the number of tracks ever started
 * @param ids the number of tracks ever confirmed
 * @param time of the last frame, on the steady clock
 * @param captured the same frame's own time
 */
public record Tracks(
    List<Track> all,
    long serials,
    long ids,
    @Nullable Long time,
    @Nullable Instant captured,
    Perspective perspective) {

  /** Before the first frame. */
  public static final Tracks NONE = new Tracks(List.of(), 0, 0, null, null, Perspective.UNKNOWN);

  /** Savepoints up to version 0.2.0 have no perspective. */
  public Tracks {
    all = List.copyOf(all);
    perspective = Objects.requireNonNullElse(perspective, Perspective.UNKNOWN);
  }
}
