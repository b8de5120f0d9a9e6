package io.headcount.site;

import java.time.ZoneId;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * All cameras of an installation.
 *
 * @param summaryWindow the span of time that one summary covers
 * @param timeZone where the site is, for local times
 */
public record Site(List<Camera> cameras, Duration summaryWindow, ZoneId timeZone)
    implements Serializable {
  /** A site with no configured camera, where every camera gets the defaults. */
  public static final Site EMPTY =
      new Site(
          List.of(),
          SiteSchema.defaultOf("site", "summaryWindow").duration(1),
          ZoneId.systemDefault());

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

  public Site withCameras(List<Camera> others) {
    return new Site(others, summaryWindow, timeZone);
  }

  /** This site without anything secret, fit to be stored in a job graph. */
  public Site withoutSources() {
    return withCameras(
        cameras.stream().map(one -> one.withFeed(null, one.fps(), one.loop())).toList());
  }
}
