package io.headcount.analytics.tracking;

/** The filtered centre and size of a person's box, in frame heights. */
record BoxFilter(KalmanAxis x, KalmanAxis y, double width, double height) {
  /** A brisk walk, in body lengths a second. */
  private static final double WALKING_SPEED = 1;

  /** How much a walker's velocity changes in a second, in body lengths a second. */
  private static final double DRIFT = 0.4;

  /** A camera that looks down at a slant sees the ground shortened from top to bottom. */
  private static final double FORESHORTENING = 0.7;

  /** How far the centre of a whole person's box shakes, in body lengths. */
  private static final double SHAKE = 0.04;

  private static final double LOG_HEIGHT_SIGMA = 0.2;

  /** Anything can hide half of a person, so size alone never breaks a smooth path. */
  private static final double MOST_SIZE_SURPRISE = 5;

  static BoxFilter startingAt(Measurement seen) {
    double body = Math.max(seen.width(), seen.height());
    return new BoxFilter(
        KalmanAxis.startingAt(seen.x(), SHAKE * body, WALKING_SPEED * body),
        KalmanAxis.startingAt(seen.y(), SHAKE * body, WALKING_SPEED * FORESHORTENING * body),
        seen.width(),
        seen.height());
  }

  /** The longer side, which also suits people seen from above. */
  double body() {
    return Math.max(width, height);
  }

  BoxFilter after(double seconds) {
    double drift = DRIFT * body();
    return new BoxFilter(
        x.after(seconds, drift), y.after(seconds, drift * FORESHORTENING), width, height);
  }

  double surprise(Measurement seen) {
    double growth = Math.log(seen.height() / height) / LOG_HEIGHT_SIGMA;
    return x.surprise(seen.x(), sigma(width, seen.width()), body())
        + y.surprise(seen.y(), sigma(height, seen.height()), body())
        + Math.min(growth * growth, MOST_SIZE_SURPRISE);
  }

  /** A distance along either axis beyond which every sighting surprises more than this. */
  double reach(double surprise) {
    double widest =
        Math.max(x.positionVariance(), y.positionVariance()) + Math.pow(sigma(0, body()), 2);
    // The first term of an axis's surprise is the squared error over the variance, and the second
    // is
    // at least the log of SHAKE squared.
    return Math.sqrt(widest * (surprise - 4 * Math.log(SHAKE)));
  }

  boolean isWithin(double reach, Measurement seen) {
    return Math.abs(seen.x() - x.position()) <= reach && Math.abs(seen.y() - y.position()) <= reach;
  }

  BoxFilter corrected(Measurement seen, double sizeRate) {
    return new BoxFilter(
        x.corrected(seen.x(), sigma(width, seen.width())),
        y.corrected(seen.y(), sigma(height, seen.height())),
        width + sizeRate * (seen.width() - width),
        height + sizeRate * (seen.height() - height));
  }

  /** A box that is cut off, or merged with another, has its centre moved by half the change. */
  private double sigma(double expectedSide, double seenSide) {
    return Math.hypot(SHAKE * body(), Math.min(Math.abs(seenSide - expectedSide), body()) / 2);
  }

  /** Whether the box is at an edge of the frame and on its way over it. */
  boolean leaves(double frameWidth) {
    return leaves(x, width, frameWidth) || leaves(y, height, 1);
  }

  private boolean leaves(KalmanAxis axis, double side, double frameSide) {
    double reach = side / 2 + SHAKE * body();
    double creep = WALKING_SPEED / 10 * body();
    return (axis.position() < reach && axis.velocity() < -creep)
        || (axis.position() > frameSide - reach && axis.velocity() > creep);
  }

  /** Whether the person seen could be hiding this one. */
  boolean behind(Measurement seen) {
    return Math.abs(seen.x() - x.position()) < (seen.width() + width) / 2
        && Math.abs(seen.y() - y.position()) < seen.height() / 2;
  }
}
