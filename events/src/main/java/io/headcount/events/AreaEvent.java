package io.headcount.events;

import com.fasterxml.jackson.annotation.JsonInclude;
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
 * @param incomplete whether a door has gone unwatched since the last reset or correction
 * @param impaired the cameras of its doors whose pictures cannot be trusted now
 */
public record AreaEvent(
    String area,
    Instant time,
    int inside,
    long in,
    long out,
    Instant since,
    List<String> offline,
    boolean incomplete,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> impaired)
    implements Event {

  /** Creates the event of an area with no impaired camera. */
  @SuppressWarnings("checkstyle:ParameterNumber")
  public AreaEvent(
      String area,
      Instant time,
      int inside,
      long in,
      long out,
      Instant since,
      List<String> offline,
      boolean incomplete) {
    this(area, time, inside, in, out, since, offline, incomplete, List.of());
  }

  /** Copies the lists. */
  public AreaEvent {
    offline = List.copyOf(offline);
    impaired = impaired == null ? List.of() : List.copyOf(impaired);
  }

  /** Returns null, as an area belongs to no one camera. */
  @Override
  public @Nullable String camera() {
    return null;
  }
}
