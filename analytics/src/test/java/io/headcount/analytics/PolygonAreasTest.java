package io.headcount.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.analytics.AreaReport.Sight;
import io.headcount.events.AlertEvent;
import io.headcount.events.AreaEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import io.headcount.site.Area;
import io.headcount.site.Camera;
import io.headcount.site.CrowdLimit;
import io.headcount.site.Floor;
import io.headcount.site.Point;
import io.headcount.site.Site;
import io.headcount.site.Spot;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A hall of 20 by 10 metres. West sees it up to 14 m along, and east from 6 m to 19 m. */
class PolygonAreasTest {
  private static final Site SITE =
      Site.EMPTY.withCameras(List.of(above("west", -1, 14), above("east", 6, 19)));
  private static final Area HALL =
      new Area(
          "hall",
          List.of(),
          null,
          CrowdLimit.ofDensity(0.02, Duration.ofSeconds(1), 0.02),
          List.of(new Spot(0, 0), new Spot(20, 0), new Spot(20, 10), new Spot(0, 10)),
          List.of("west", "east"));

  private final List<Event> events = new ArrayList<>();
  private final PolygonAnalytics analytics =
      new PolygonAnalytics(HALL, new Coverage(HALL, SITE::camera), events::add);
  private AreaState state = AreaState.empty("hall", Stage.START);
  private long now;

  private static Camera above(String id, double from, double to) {
    return camera(id, new Spot(from, -1), new Spot(to, -1), new Spot(to, 11), new Spot(from, 11));
  }

  private static Camera camera(String id, Spot topLeft, Spot topRight, Spot right, Spot left) {
    return Camera.of(id, null)
        .withFloor(
            Floor.of(
                List.of(
                    new Floor.Mark(new Point(0, 0), topLeft),
                    new Floor.Mark(new Point(1, 0), topRight),
                    new Floor.Mark(new Point(1, 1), right),
                    new Floor.Mark(new Point(0, 1), left))));
  }

  private static List<Spot> along(double... metres) {
    return Arrays.stream(metres).mapToObj(x -> new Spot(x, 5)).toList();
  }

  private AreaEvent report(AreaReport report) {
    state = analytics.after(state, report);
    return state.figures();
  }

  /** Those who are out of the camera's picture are told too, which must not matter. */
  private AreaEvent frame(String camera, Sight sight, List<Spot> people) {
    return report(
        new AreaReport("hall", camera, Stage.START.plusMillis(now), Crossings.NONE, sight, people));
  }

  private AreaEvent watch(int seconds, List<Spot> people, String... cameras) {
    for (int i = 0; i < 5 * seconds; i++) {
      now += 200;
      Stream.of(cameras).forEach(camera -> frame(camera, Sight.CLEAR, people));
    }
    return state.figures();
  }

  @Property(tries = 30, seed = "1")
  void howeverTheViewsOverlapNobodyIsEverCountedTwice(@ForAll long seed) {
    state = AreaState.empty("hall", Stage.START);
    Random random = new Random(seed);
    List<Spot> people =
        Stream.generate(() -> new Spot(random.nextDouble(0, 19), random.nextDouble(0, 10)))
            .limit(38)
            .toList();

    assertThat(frame("west", Sight.CLEAR, people).inside())
        .isEqualTo(people.stream().filter(it -> it.x() < 14).count());
    assertThat(frame("east", Sight.CLEAR, people).inside()).isEqualTo(38);
  }

  @Test
  void aSpotBelongsToTheCameraThatIsNearerToIt() {
    Site facing =
        Site.EMPTY.withCameras(
            List.of(
                camera(
                    "west",
                    new Spot(40, -25),
                    new Spot(40, 35),
                    new Spot(-1, 11),
                    new Spot(-1, -1)),
                camera(
                    "east",
                    new Spot(-20, 35),
                    new Spot(-20, -25),
                    new Spot(21, -1),
                    new Spot(21, 11))));
    Coverage coverage = new Coverage(HALL, facing::camera);
    Set<String> both = Set.of("west", "east");

    assertThat(coverage.owned("west", along(1, 3, 8), both)).isEqualTo(3);
    assertThat(coverage.owned("east", along(12, 17, 19), both)).isEqualTo(3);
  }

  @Test
  void aCameraTakesOverWhatItSeesOfAFailedOneAndTheRestIsUnseen() {
    List<Spot> people = along(-0.5, 2, 13, 17);
    assertThat(watch(2, people, "west", "east"))
        .extracting(AreaEvent::inside, AreaEvent::unseen, AreaEvent::density)
        .containsExactly(3, 0.05, 0.0158);

    assertThat(report(AreaReport.offline(HALL, "east")))
        .extracting(AreaEvent::inside, AreaEvent::unseen, AreaEvent::density, AreaEvent::offline)
        .containsExactly(2, 0.3, 0.0143, List.of("east"));
    assertThat(frame("west", Sight.IMPAIRED, people))
        .extracting(AreaEvent::inside, AreaEvent::unseen, AreaEvent::density, AreaEvent::impaired)
        .containsExactly(0, 1.0, null, List.of("west"));
    assertThat(watch(1, people, "west", "east"))
        .extracting(AreaEvent::inside, AreaEvent::offline, AreaEvent::impaired)
        .containsExactly(3, List.of(), List.of());
  }

  @Test
  void theLastPeopleOfAFileThatHasEndedDoNotStay() {
    watch(1, along(17), "west", "east");

    assertThat(watch(14, List.of(), "west").inside()).isEqualTo(1);
    assertThat(watch(2, List.of(), "west"))
        .extracting(AreaEvent::inside, AreaEvent::offline)
        .containsExactly(0, List.of("east"));
  }

  @Test
  void aCameraWhoseClockIsBehindStillCounts() {
    for (int second = 0; second < 30; second++) {
      now = 3_600_000 + 1000L * second;
      frame("west", Sight.CLEAR, along(2));
      now -= 3_600_000;
      frame("east", Sight.CLEAR, along(17));
    }

    assertThat(events)
        .filteredOn(AreaEvent.class::isInstance)
        .extracting("inside")
        .containsExactly(1, 2);
  }

  @Test
  void aFlickerAtTheSeamIsNoNews() {
    watch(2, along(10), "west", "east");
    events.clear();

    frame("west", Sight.CLEAR, along(9, 9.1));
    watch(2, along(10), "west", "east");

    assertThat(events).isEmpty();
  }

  @Test
  void anAlertGoesByThePartThatIsSeenAndIsHeldWhileACameraIsMissed() {
    watch(3, along(1, 2, 3), "west", "east");
    report(AreaReport.offline(HALL, "east"));
    watch(3, along(1, 2, 3), "west");
    watch(9, List.of(), "west");
    assertThat(events).filteredOn(AlertEvent.class::isInstance).hasSize(1);

    watch(3, List.of(), "west", "east");

    assertThat(events)
        .filteredOn(AlertEvent.class::isInstance)
        .extracting("area", "state", "density", "limit")
        .containsExactly(
            tuple("hall", AlertEvent.State.RAISED, 0.0214, 2),
            tuple("hall", AlertEvent.State.CLEARED, 0.0, 3));
  }

  @Test
  void itsStateOutlastsACheckpoint() throws IOException {
    watch(2, along(2, 13), "west", "east");
    ObjectMapper json = EventJson.newMapper();

    assertThat(json.readValue(json.writeValueAsBytes(state), AreaState.class)).isEqualTo(state);
  }
}
