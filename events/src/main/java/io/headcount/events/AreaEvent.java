package io.headcount.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The people inside a room or a building, sent when a figure changes and once a minute.
 *
 * @param area the area's id, which is the record's key
 * @param time that of the latest frame from any of its doors
 * @param inside the entries less the exits, held at zero whenever it would go below
 * @param in the entries since the last reset
 * @param out the exits since the last reset
 * @param since the last reset, or else when counting began
 * @param offline the cameras of its doors that give no frames now
 * @param incomplete whether a door has gone unwatched since the last reset
 */
public record AreaEvent(
    String area,
    Instant time,
    int inside,
    long in,
    long out,
    Instant since,
    List<String> offline,
    boolean incomplete)
    implements Event {

  /** Copies the list. */
  public AreaEvent {
    offline = List.copyOf(offline);
  }

  /** Returns null, as an area belongs to no one camera. */
  @Override
  public @Nullable String camera() {
    return null;
  }
}
