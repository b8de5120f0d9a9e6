package io.headcount.site;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A site as it was applied to a job, without its secrets.
 *
 * @param applied later than that of every revision before it
 * @param removed the cameras that earlier revisions had and this one has not, and when each went
 */
public record SiteRevision(int version, Instant applied, Site site, Map<String, Instant> removed)
    implements Serializable {
  public static final int VERSION = 1;

  /** What holds before anything is applied. */
  public static final SiteRevision NONE = of(Site.EMPTY);

  /** A removed camera's last frames and reports may be on their way for so long. */
  private static final Duration STRAGGLING = Duration.ofMinutes(1);

  private static final int MOST_REMOVED = 20_000;

  public SiteRevision {
    removed = Map.copyOf(removed);
  }

  /** A site that gives way to any revision that was applied. */
  public static SiteRevision of(Site site) {
    return new SiteRevision(VERSION, Instant.EPOCH, site.withoutSources(), Map.of());
  }

  public SiteRevision followedBy(Site next, Instant now) {
    Map<String, Instant> gone = new HashMap<>(removed.size() > MOST_REMOVED ? Map.of() : removed);
    site.cameras().forEach(camera -> gone.put(camera.id(), now));
    next.cameras().forEach(camera -> gone.remove(camera.id()));
    Instant time = Collections.max(List.of(now, applied.plusMillis(1)));
    return new SiteRevision(VERSION, time, next.withoutSources(), gone);
  }

  public SiteRevision orLater(@Nullable SiteRevision other) {
    return other != null && other.applied.isAfter(applied) ? other : this;
  }

  /** Whether a camera was removed, and its last sign of life is no more than a straggler. */
  public boolean hasRetired(String camera, Instant lastSign) {
    Instant when = removed.get(camera);
    return when != null && lastSign.isBefore(when.plus(STRAGGLING));
  }
}
