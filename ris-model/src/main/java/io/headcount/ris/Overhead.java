package io.headcount.ris;

import io.headcount.imaging.BadInputException;

/**
 * Says that a camera looks down, so that its people lean away from one point: the one straight
 * below it.
 *
 * @param x that point, as a fraction of the picture's width; it may lie outside the picture
 * @param y the same of its height
 */
public record Overhead(double x, double y) {
  /** A camera that looks straight down. */
  public static final Overhead CENTRE = new Overhead(0.5, 0.5);

  public Overhead {
    if (!Double.isFinite(x + y)) {
      throw new BadInputException("The point below a camera cannot be " + x + ", " + y + ".");
    }
  }
}
