package io.headcount.analytics.tracking;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that the tracker remembers of one camera.
 *
 * @param serials the number of tracks ever started
 * @param ids the number of tracks ever confirmed
 * @param time of the last frame
 */
public record Tracks(List<Track> all, long serials, long ids, @Nullable Long time) {

  /** Before the first frame. */
  public static final Tracks NONE = new Tracks(List.of(), 0, 0, null);

  public Tracks {
    all = List.copyOf(all);
  }
}
