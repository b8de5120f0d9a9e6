package io.headcount.dashboard;

import io.headcount.events.Event;
import io.headcount.site.Site;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the dashboard knows, in bounded memory. Thread-safe, and never does input or output. */
final class Board {
  static final int MAX_CAMERAS = 256;

  /**
   * What every page shows.
   *
   * @param problem why Kafka cannot be read
   * @param refilling whether old events are still being read
   * @param overflowing whether there are more cameras than the dashboard shows
   */
  record State(
      Privacy privacy,
      @Nullable String problem,
      boolean refilling,
      boolean overflowing,
      List<CameraView.Tile> cameras) {}

  private final Privacy privacy;
  private final Clock clock;
  private final Site site;
  private final Map<String, CameraView> cameras = new LinkedHashMap<>();
  private final int listed;
  private volatile @Nullable String problem;
  private volatile boolean refilling = true;
  private volatile boolean overflowing;

  Board(Site site, Privacy privacy, Clock clock) {
    this.site = site;
    this.privacy = privacy;
    this.clock = clock;
    site.cameras().forEach(camera -> viewOf(camera.id()));
    listed = cameras.size();
  }

  /** Takes in an event, which is fresh unless it was written before the dashboard started. */
  void accept(Event event, boolean fresh) {
    CameraView view = viewOf(Objects.requireNonNull(event.camera()));
    if (view != null) {
      view.accept(event, fresh ? clock.instant() : null);
    }
  }

  synchronized @Nullable CameraView find(String id) {
    return cameras.get(id);
  }

  /** The site's cameras come first and in its order, then any others by name. */
  synchronized State state() {
    Instant now = clock.instant();
    List<CameraView.Tile> tiles =
        new ArrayList<>(cameras.values().stream().map(view -> view.tile(now)).toList());
    tiles.subList(listed, tiles.size()).sort(Comparator.comparing(CameraView.Tile::id));
    return new State(privacy, problem, refilling && problem == null, overflowing, tiles);
  }

  void setProblem(@Nullable String sentence) {
    problem = sentence;
  }

  void setRefilling(boolean behind) {
    refilling = behind;
  }

  private synchronized @Nullable CameraView viewOf(String id) {
    if (cameras.size() >= MAX_CAMERAS && !cameras.containsKey(id)) {
      overflowing = true;
      return null;
    }
    return cameras.computeIfAbsent(id, unused -> new CameraView(site.camera(id)));
  }
}
