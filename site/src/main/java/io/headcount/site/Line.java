package io.headcount.site;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A counting line. Drawn left to right, {@code in} is downward; drawn downward, leftward.
 *
 * @param formerly the id that it had before, whose figures it takes over
 */
public record Line(String id, Point from, Point to, @Nullable String formerly)
    implements Serializable {

  public Line(String id, Point from, Point to) {
    this(id, from, to, null);
  }
}
