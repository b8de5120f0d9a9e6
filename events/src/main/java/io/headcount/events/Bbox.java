package io.headcount.events;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;

/** A box in pixels of the upright frame, origin top left; {@code [x, y, width, height]} in JSON. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"x", "y", "width", "height"})
public record Bbox(int x, int y, int width, int height) {

  /** Returns the column where the person stands: the centre of the box. */
  public double footX() {
    return x + width / 2.0;
  }

  /** Returns the row where the person stands: the bottom of the box. */
  public double footY() {
    return (double) y + height;
  }
}
