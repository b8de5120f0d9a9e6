package io.headcount.site;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When a place is overcrowded.
 *
 * @param above the most people allowed
 * @param lasting how long the limit must be exceeded to raise an alert, and kept to clear it
 * @param clearAt the most people at which a raised alert clears
 * @param density what those two numbers were worked out from, if the limit is given as a density
 */
public record CrowdLimit(int above, Duration lasting, int clearAt, @Nullable Density density)
    implements Serializable {

  /** Limits in people per square metre, and the size of the place that they are applied to. */
  public record Density(double above, double clearAt, double squareMetres)
      implements Serializable {}

  /** A limit in people. */
  public CrowdLimit(int above, Duration lasting, int clearAt) {
    this(above, lasting, clearAt, null);
  }

  /** A limit per square metre. The camera or area that holds it works out the people. */
  public static CrowdLimit ofDensity(double above, Duration lasting, double clearAt) {
    return new CrowdLimit(0, lasting, 0, new Density(above, clearAt, 0));
  }

  /** This limit for a place of the given size, which only matters to a density. */
  public CrowdLimit over(double squareMetres) {
    return density == null
        ? this
        : new CrowdLimit(
            people(density.above() * squareMetres),
            lasting,
            people(density.clearAt() * squareMetres),
            new Density(density.above(), density.clearAt(), squareMetres));
  }

  /** Two people a square metre on what comes to 3.9999999 square metres allow eight. */
  private static int people(double allowed) {
    return (int) (allowed + 1e-6);
  }
}
