package io.headcount.analytics;

import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.site.Area;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one camera tells one area.
 *
 * @param time that of a frame; absent if the camera has gone offline
 * @param crossings into and out of the area, in that frame
 */
public record DoorReport(
    String area, String camera, @Nullable Instant time, Crossings crossings, Sight sight) {

  /** How well the camera sees its doors. */
  public enum Sight {
    CLEAR,
    SUSPECTED,
    IMPAIRED;

    public static Sight of(CountEvent counts) {
      return counts.impaired() != null ? IMPAIRED : counts.suspected() != null ? SUSPECTED : CLEAR;
    }
  }

  /** The report of a frame that changed a camera's totals from those before to those after. */
  public static DoorReport of(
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
    return new DoorReport(area.id(), camera, time, sum, sight);
  }

  public static DoorReport offline(Area area, String camera) {
    return new DoorReport(area.id(), camera, null, Crossings.NONE, Sight.CLEAR);
  }
}
