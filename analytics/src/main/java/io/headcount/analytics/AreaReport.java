package io.headcount.analytics;

import static java.util.Objects.requireNonNull;

import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.MaskEvent;
import io.headcount.site.Area;
import io.headcount.site.Floor;
import io.headcount.site.Point;
import io.headcount.site.Spot;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one camera tells one area.
 *
 * @param time that of a frame; absent if the camera has gone offline
 * @param crossings into and out of the area, in that frame
 * @param people where those in that frame stand, if the area is a polygon
 */
public record AreaReport(
    String area,
    String camera,
    @Nullable Instant time,
    Crossings crossings,
    Sight sight,
    List<Spot> people) {

  /** How well the camera sees. */
  public enum Sight {
    CLEAR,
    SUSPECTED,
    IMPAIRED;

    public static Sight of(CountEvent counts) {
      return counts.impaired() != null ? IMPAIRED : counts.suspected() != null ? SUSPECTED : CLEAR;
    }
  }

  /** The report of a frame that changed a camera's totals from those before to those after. */
  public static AreaReport of(
      Area area,
      String camera,
      Instant time,
      Sight sight,
      Map<String, Crossings> before,
      Map<String, Crossings> after) {
    Crossings sum = Crossings.NONE;
    for (Area.Door door : area.doors()) {
      Crossings now = door.camera().equals(camera) ? after.get(door.line()) : null;
      if (now != null) {
        Crossings then = before.getOrDefault(door.line(), Crossings.NONE);
        long in = now.in() - then.in();
        long out = now.out() - then.out();
        sum =
            sum.plus(
                door.reverse()
                    ? new Crossings(/* in= */ out, /* out= */ in)
                    : new Crossings(in, out));
      }
    }
    return new AreaReport(area.id(), camera, time, sum, sight, List.of());
  }

  /** The report of a frame to a polygon. */
  public static AreaReport of(Area area, Floor floor, MaskEvent masks, Sight sight) {
    List<Spot> people =
        masks.instances().stream()
            .map(person -> requireNonNull(person.foot()))
            .map(
                foot ->
                    new Point(
                        (double) foot.x() / masks.width(), (double) foot.y() / masks.height()))
            .flatMap(foot -> floor.toMetres(foot).stream())
            .toList();
    return new AreaReport(area.id(), masks.camera(), masks.time(), Crossings.NONE, sight, people);
  }

  public static AreaReport offline(Area area, String camera) {
    return new AreaReport(area.id(), camera, null, Crossings.NONE, Sight.CLEAR, List.of());
  }
}
