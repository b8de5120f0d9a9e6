package io.headcount.site;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How a camera's source is read, where the source does not say so itself.
 *
 * @param rotate degrees clockwise that turn the picture upright
 * @param aspect the width over the height of the picture before it is rotated
 * @param crop the part of the upright picture to analyse
 * @param sourceFps the rate at which a recording was made
 * @param start when a recording was made
 * @param ca a file of the certificates that the camera's must go back to
 */
public record Capture(
    int rotate,
    @Nullable Double aspect,
    @Nullable Crop crop,
    @Nullable Double sourceFps,
    @Nullable Start start,
    @Nullable String ca)
    implements Serializable {

  /** The source as it is. */
  public static final Capture PLAIN = new Capture(0, null, null, null, null, null);

  /** Edges, as fractions of the upright picture. */
  public record Crop(double left, double top, double right, double bottom)
      implements Serializable {}

  /**
   * The time of a recording's first frame.
   *
   * @param time absent if each file says it
   * @param zone that of a time in a file's name
   */
  public record Start(@Nullable Instant time, ZoneId zone) implements Serializable {}

  /** Whether the picture is turned, stretched or cut. */
  public boolean reframes() {
    return rotate != 0 || aspect != null || crop != null;
  }

  /** The same for the whole picture. */
  public Capture uncropped() {
    return new Capture(rotate, aspect, null, sourceFps, start, ca);
  }
}
