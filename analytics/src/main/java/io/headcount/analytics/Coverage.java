package io.headcount.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.site.Area;
import io.headcount.site.Camera;
import io.headcount.site.FloorRegion;
import io.headcount.site.FloorView;
import io.headcount.site.Spot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Shares an area's polygon out among its cameras. Each spot belongs to the one that sees it best of
 * those that are healthy, so that one takes over what it can of another that fails. Not
 * thread-safe.
 */
public final class Coverage {
  private static final int MOST_REMEMBERED = 16;

  private final FloorRegion polygon;
  private final Map<String, Camera> cameras = new HashMap<>();
  private final Map<String, FloorView> views = new LinkedHashMap<>();
  private final Map<Set<String>, Double> seenByCameras = new HashMap<>();

  public Coverage(Area area, Function<String, Camera> camera) {
    polygon = FloorRegion.within(area.polygon());
    for (String id : area.cameras()) {
      cameras.put(id, camera.apply(id));
      views.put(id, FloorView.of(camera(id)));
    }
  }

  Camera camera(String id) {
    return requireNonNull(cameras.get(id));
  }

  /** How many of those whom a camera sees stand on its own spots. */
  int owned(String camera, List<Spot> people, Set<String> healthy) {
    return (int)
        people.stream()
            .filter(spot -> polygon.contains(spot) && ownerOf(spot, healthy).equals(camera))
            .count();
  }

  /** The first of the area's cameras wins a tie. Empty if none sees the spot. */
  private String ownerOf(Spot spot, Set<String> healthy) {
    String owner = "";
    double best = 0;
    for (Map.Entry<String, FloorView> view : views.entrySet()) {
      double clarity = healthy.contains(view.getKey()) ? view.getValue().clarityAt(spot) : 0;
      if (clarity > best) {
        best = clarity;
        owner = view.getKey();
      }
    }
    return owner;
  }

  /** The square metres of the polygon that any of these cameras sees. */
  double seenBy(Set<String> healthy) {
    if (seenByCameras.size() > MOST_REMEMBERED) {
      seenByCameras.clear();
    }
    return seenByCameras.computeIfAbsent(Set.copyOf(healthy), this::measure);
  }

  /** The share of the polygon that none of them sees, in thousandths. */
  double unseenBy(Set<String> healthy) {
    return Math.round(1000 * (1 - seenBy(healthy) / polygon.squareMetres())) / 1000.0;
  }

  private double measure(Set<String> healthy) {
    FloorRegion unseen = polygon;
    for (Map.Entry<String, FloorView> view : views.entrySet()) {
      unseen = healthy.contains(view.getKey()) ? unseen.minus(view.getValue().region()) : unseen;
    }
    return Math.max(0, polygon.squareMetres() - unseen.squareMetres());
  }
}
