package io.headcount.analytics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.headcount.analytics.input.DetectedFrame;
import io.headcount.events.CrossingEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Makes an event of each crossing. */
final class CrossingEvents {
  private CrossingEvents() {}

  /**
   * An id comes of the frame that completed the crossing, which no camera analyses twice. So a
   * replay gives the same ids, and a camera whose totals start again repeats none.
   */
  static List<CrossingEvent> completedIn(DetectedFrame frame, List<Passage> passages) {
    Map<String, Integer> alike = new HashMap<>();
    List<CrossingEvent> events = new ArrayList<>();
    for (Passage passage : passages) {
      var direction = passage.in() ? CrossingEvent.Direction.IN : CrossingEvent.Direction.OUT;
      String way = passage.line() + "\n" + direction;
      String name =
          String.join(
              "\n",
              frame.camera(),
              Long.toString(frame.frame()),
              Long.toString(frame.time().toEpochMilli()),
              way,
              alike.merge(way, 1, Integer::sum).toString());
      events.add(
          new CrossingEvent(
              UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString(),
              frame.camera(),
              passage.line(),
              direction,
              passage.time(),
              passage.frame(),
              passage.track()));
    }
    return events;
  }
}
