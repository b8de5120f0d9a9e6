package io.headcount.ris.internal.nn;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;

/** The values that a map takes, which a byte's 256 levels are spread over. It includes 0. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"low", "high"})
public record Range(float low, float high) {
  private static final int LEVELS = 255;

  public Range {
    if (!(low <= 0 && high >= 0 && high > low && Float.isFinite(high - low))) {
      throw new IllegalArgumentException("a range cannot be " + low + " to " + high);
    }
  }

  /** The name under which a calibration keeps what an operation makes of the map {@code input}. */
  public static String name(String input, String operation) {
    return input + "/" + operation;
  }

  /** The step from one level to the next. */
  public float step() {
    return (high - low) / LEVELS;
  }

  /** The level that stands for exactly 0. */
  public int zero() {
    return Math.round(-low / step());
  }

  public int level(float value) {
    return Math.max(0, Math.min(LEVELS, Math.round(value / step()) + zero()));
  }

  public Range span(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }
}
