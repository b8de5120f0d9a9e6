package io.headcount.site;

import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;

/**
 * All cameras of an installation.
 *
 * @param summaryWindow the span of time that one summary covers
 * @param timeZone where the site is, for local times
 */
public record Site(
    List<Camera> cameras,
    Duration summaryWindow,
    ZoneId timeZone,
    List<Area> areas,
    List<Receiver> receivers)
    implements Serializable {
  /** A site with no configured camera, where every camera gets the defaults. */
  public static final Site EMPTY =
      new Site(
          List.of(),
          SiteSchema.defaultOf("site", "summaryWindow").duration(1),
          ZoneId.systemDefault(),
          List.of(),
          List.of());

  public Site {
    cameras = List.copyOf(cameras);
    areas = List.copyOf(areas);
    receivers = List.copyOf(receivers);
  }

  /** The camera with this id, or one with default settings. It searches the whole list. */
  public Camera camera(String id) {
    return cameras.stream()
        .filter(camera -> camera.id().equals(id))
        .findFirst()
        .orElseGet(() -> Camera.of(id, null));
  }

  public Site withCameras(List<Camera> others) {
    return new Site(others, summaryWindow, timeZone, areas, receivers);
  }

  /** This site without anything secret, fit to be stored in a job graph. */
  public Site withoutSources() {
    List<Camera> bare = cameras.stream().map(Camera::withoutSource).toList();
    return new Site(bare, summaryWindow, timeZone, areas, List.of());
  }
}
