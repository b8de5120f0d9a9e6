package io.headcount.analytics;

import io.headcount.site.Camera;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says, once, that a camera with lines is analysed too seldom for people to be followed. */
public final class PaceWatch {
  private static final double SLOWEST_FPS = 3;
  private static final int FRAMES_JUDGED = 15;

  private final Camera camera;
  private final List<Long> gaps = new ArrayList<>();
  private @Nullable Instant last;
  private boolean warned;

  public PaceWatch(Camera camera) {
    this.camera = camera;
  }

  /** Takes the time of the next analysed frame. The median is not moved by an outage. */
  public Optional<String> after(Instant time) {
    if (warned || camera.lines().isEmpty()) {
      return Optional.empty();
    }
    if (last != null) {
      gaps.add(Duration.between(last, time).toMillis());
    }
    last = time;
    if (gaps.size() < FRAMES_JUDGED) {
      return Optional.empty();
    }
    Collections.sort(gaps);
    long median = gaps.get(gaps.size() / 2);
    gaps.clear();
    Optional<String> warning = median > 0 ? at(camera, 1000.0 / median) : Optional.empty();
    warned = warning.isPresent();
    return warning;
  }

  /** The warning for this camera at so many frames a second, if it needs one. */
  public static Optional<String> at(Camera camera, double fps) {
    return camera.lines().isEmpty() || fps >= 0.95 * SLOWEST_FPS
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "Camera %s is analysed at %.1f frames a second, too slowly for its lines: whoever is"
                    + " not seen on both sides is missed. Aim for 5.",
                camera.id(),
                fps));
  }
}
