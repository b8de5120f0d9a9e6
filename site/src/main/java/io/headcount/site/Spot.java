package io.headcount.site;

import java.io.Serializable;

/** A place on the floor, in metres from wherever the user measures. */
public record Spot(double x, double y) implements Serializable {
  public double metresTo(Spot other) {
    return Math.hypot(x - other.x, y - other.y);
  }
}
