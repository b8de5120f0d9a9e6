package io.headcount.analytics.tracking;

/** A place or a velocity in frame heights, so that a change of resolution changes nothing. */
record Vector(double x, double y) {
  Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y);
  }

  Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y);
  }

  Vector times(double factor) {
    return new Vector(factor * x, factor * y);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y;
  }

  double length() {
    return Math.sqrt(dot(this));
  }
}
