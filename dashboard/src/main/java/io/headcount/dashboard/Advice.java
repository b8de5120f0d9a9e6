package io.headcount.dashboard;

import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.CrowdLimit;
import io.headcount.site.Floor;
import io.headcount.site.Line;
import io.headcount.site.LineAdvice;
import io.headcount.site.Zone;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the editor is told of a layout before it is saved.
 *
 * @param homography that of its floor, if it has a sound one
 * @param floorProblem why its marks cannot be a floor
 * @param shapes a note for each shape, in their order
 * @param view a note on the whole view's limit
 */
record Advice(
    @Nullable List<Double> homography,
    @Nullable String floorProblem,
    List<Note> shapes,
    Note view) {

  /** What is wrong with a shape, and its size on the floor. */
  record Note(@Nullable String warning, @Nullable Double metres, @Nullable Double squareMetres) {
    static final Note NONE = new Note(null, null, null);
  }

  static Advice on(Layout layout, Camera saved) {
    Floor floor = null;
    String problem = null;
    try {
      floor = layout.fittedFloor();
    } catch (BadInputException e) {
      problem = e.getMessage();
    }
    Camera camera = layout.on(saved, floor);
    Iterator<Zone> zones = camera.zones().iterator();
    Iterator<Line> lines = camera.lines().iterator();
    List<Note> notes = new ArrayList<>();
    for (Layout.Shape shape : layout.shapes()) {
      notes.add(
          switch (shape.kind()) {
            case ZONE -> note(camera, zones.next());
            case LINE -> note(camera, lines.next());
            case IGNORE -> Note.NONE;
          });
    }
    return new Advice(
        floor == null ? null : floor.homography().entries(),
        problem,
        notes,
        new Note(warning(camera, camera.alert()), null, null));
  }

  private static Note note(Camera camera, Zone zone) {
    return new Note(warning(camera, zone.alert()), null, zone.squareMetres());
  }

  private static Note note(Camera camera, Line line) {
    Floor floor = camera.floor();
    OptionalDouble metres =
        floor == null ? OptionalDouble.empty() : floor.metresBetween(line.from(), line.to());
    return new Note(
        LineAdvice.on(camera, line).orElse(null),
        metres.isPresent() ? metres.getAsDouble() : null,
        null);
  }

  private static @Nullable String warning(Camera camera, @Nullable CrowdLimit limit) {
    if (limit == null || limit.density() == null || limit.density().squareMetres() > 0) {
      return null;
    }
    return camera.floor() == null
        ? "A limit per square metre needs the floor; set it below."
        : "This has no known size, as it reaches the horizon or is all ignored. A limit per square"
            + " metre needs a zone that lies on the floor.";
  }
}
