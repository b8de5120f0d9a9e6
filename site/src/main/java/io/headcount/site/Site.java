package io.headcount.site;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * All cameras of an installation.
 *
 * @param summaryWindow the span of time that one summary covers
 */
public record Site(List<Camera> cameras, Duration summaryWindow) implements Serializable {

  /** A site with no configured camera, where every camera gets the defaults. */
  public static final Site EMPTY =
      new Site(List.of(), SiteSchema.defaultOf("site", "summaryWindow").duration(1));

  public Site {
    cameras = List.copyOf(cameras);
  }

  /** The camera with this id, or one with default settings. It searches the whole list. */
  public Camera camera(String id) {
    return cameras.stream()
        .filter(camera -> camera.id().equals(id))
        .findFirst()
        .orElseGet(() -> Camera.of(id, null));
  }

  /** This site without anything secret, fit to be stored in a job graph. */
  public Site withoutSources() {
    return new Site(cameras.stream().map(Camera::withoutSource).toList(), summaryWindow);
  }
}
