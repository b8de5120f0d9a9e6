package io.headcount.site;

import java.io.Serializable;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A room or a building. Its people are counted either at its doors, or where they stand in its
 * polygon.
 *
 * @param reset the local time at which it is taken to be empty; absent for never
 * @param polygon its outline on the floor; empty if it has doors
 * @param cameras the ids of those that see the polygon, or of those of its doors
 */
public record Area(
    String id,
    List<Door> doors,
    @Nullable LocalTime reset,
    @Nullable CrowdLimit alert,
    List<Spot> polygon,
    List<String> cameras)
    implements Serializable {

  /** A site that an earlier release stored has neither polygon nor cameras. */
  public Area {
    doors = List.copyOf(doors);
    polygon = polygon == null ? List.of() : List.copyOf(polygon);
    cameras =
        polygon.isEmpty()
            ? doors.stream().map(Door::camera).distinct().toList()
            : List.copyOf(cameras);
    if (alert != null && !polygon.isEmpty()) {
      alert = alert.over(FloorRegion.within(polygon).squareMetres());
    }
  }

  /** An area that is counted at its doors. */
  public Area(String id, List<Door> doors, @Nullable LocalTime reset, @Nullable CrowdLimit alert) {
    this(id, doors, reset, alert, List.of(), List.of());
  }

  /**
   * A camera's line.
   *
   * @param reverse whether the line's {@code out} leads into the area
   */
  public record Door(String camera, String line, boolean reverse) implements Serializable {}
}
