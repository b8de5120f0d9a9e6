package io.headcount.site;

import java.io.Serializable;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A room or a building, whose people are counted at its doors.
 *
 * @param reset the local time at which it is taken to be empty; absent for never
 */
public record Area(
    String id, List<Door> doors, @Nullable LocalTime reset, @Nullable CrowdLimit alert)
    implements Serializable {
  public Area {
    doors = List.copyOf(doors);
  }

  /**
   * A camera's line.
   *
   * @param reverse whether the line's {@code out} leads into the area
   */
  public record Door(String camera, String line, boolean reverse) implements Serializable {}
}
