package io.headcount.dashboard;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.common.Renames;
import io.headcount.dashboard.CameraView.Status;
import io.headcount.events.AlertEvent;
import io.headcount.events.Bbox;
import io.headcount.events.CameraEvent;
import io.headcount.events.CountEvent;
import io.headcount.events.Crossings;
import io.headcount.events.Impairment;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.events.Pixel;
import io.headcount.events.Rle;
import io.headcount.site.Camera;
import io.headcount.site.Site;
import io.headcount.site.SiteRevision;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardTest {
  private static final Person PERSON =
      Person.of(0.9, new Bbox(100, 60, 40, 120), new Rle(240, 320, ""));
  private static final Instant NOW = Instant.parse("2026-01-05T09:30:00Z");

  private final CameraView view = new CameraView(Camera.of("hall", null));

  @Test
  void statusFollowsCountsAndReports() {
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.WAITING);

    view.accept(count(0, NOW), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.LIVE);
    assertThat(view.tile(NOW.plusSeconds(60), UTC).status()).isEqualTo(Status.STALE);

    view.accept(new CameraEvent("hall", NOW, CameraEvent.State.OFFLINE, "refused", 0L), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.OFFLINE);
    assertThat(view.tile(NOW, UTC).cause()).isEqualTo("refused");

    view.accept(new CameraEvent("hall", NOW, CameraEvent.State.ENDED, null, 1L), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.LIVE);

    view.accept(count(1, NOW), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.ENDED);
  }

  @Test
  void oldCountReadBackIsNotLiveButFreshOneWithWrongClockIs() {
    view.accept(count(0, NOW.minusSeconds(3600)), NOW, null);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.STALE);

    view.accept(count(1, Instant.EPOCH), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.LIVE);
  }

  @Test
  void countsAreLateByIngestsClockWhateverOursSays() {
    Instant theirs = NOW.minusSeconds(7200);
    view.accept(new CameraEvent("hall", theirs, CameraEvent.State.ONLINE, null, 9L), NOW, NOW);
    view.accept(count(0, theirs.minusSeconds(360)), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.LATE);

    view.accept(count(9, theirs), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.LIVE);

    Instant later = NOW.plusSeconds(60);
    view.accept(
        new CameraEvent("hall", theirs.plusSeconds(60), CameraEvent.State.ONLINE, null, 99L),
        NOW,
        later);
    assertThat(view.tile(later, UTC).status()).as("the job has stopped").isEqualTo(Status.LATE);
  }

  @Test
  void anotherProducersCountsAreLateByOurClock() {
    view.accept(count(0, NOW.minusSeconds(360)), NOW, NOW);

    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.LATE);
  }

  @Test
  void aFrameThatCannotBeTrustedIsInNoChartAndNoHeatMap() {
    MaskEvent masks = masks("hall", 0, NOW, PERSON);
    MaskEvent passing = masks.withView(List.of(), null, Impairment.COVERED, null);
    view.accept(passing, NOW, NOW);
    view.accept(CountEvent.of(passing), NOW, NOW);
    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.UNCLEAR);

    view.accept(
        CountEvent.of(masks.withView(List.of(), null, Impairment.DARK, Impairment.DARK)), NOW, NOW);

    assertThat(view.tile(NOW, UTC).status()).isEqualTo(Status.IMPAIRED);
    assertThat(view.tile(NOW, UTC).cause()).isEqualTo("dark");
    assertThat(view.history(History.Range.MINUTES, Renames.NONE).rows()).isEmpty();
    assertThat(view.heat().cells()).allMatch(tally -> tally == 0);
  }

  @Test
  void alertDeliveredTwiceIsShownOnceAndStaysCleared() {
    for (var state :
        List.of(AlertEvent.State.RAISED, AlertEvent.State.CLEARED, AlertEvent.State.RAISED)) {
      view.accept(
          new AlertEvent("hall", "q", AlertEvent.Kind.OVERCROWDING, state, NOW, NOW, 3, 2, null),
          NOW,
          NOW);
    }

    assertThat(view.tile(NOW, UTC).alerts()).isEmpty();
    assertThat(view.tile(NOW, UTC).log()).hasSize(2);
  }

  @Test
  void historyKeepsOnlyItsRangeAndHasNoRowForAnOutage() {
    for (int second = 0; second < 1000; second++) {
      if (second < 900 || second >= 950) {
        view.accept(count(second, NOW.plusSeconds(second)), NOW, NOW);
      }
    }

    assertThat(view.history(History.Range.MINUTES, Renames.NONE).rows())
        .hasSize(250)
        .allMatch(row -> row.mean() == 1);
    assertThat(view.history(History.Range.HOUR, Renames.NONE).rows()).hasSize(95);
  }

  @Test
  void heatGathersWherePeopleStand() {
    view.accept(masks("hall", 0, NOW, PERSON), NOW, NOW);
    view.accept(masks("hall", 1, NOW, PERSON), NOW, NOW);
    view.accept(masks("hall", 2, NOW, PERSON.standingAt(new Pixel(120, 300))), NOW, NOW);

    HeatMap.Grid grid = view.heat();
    int foot = grid.rows() * 3 / 4 * grid.columns() + grid.columns() * 3 / 8;
    assertThat(grid.cells().get(foot)).isEqualTo(2);
    assertThat(grid.cells().get(foot + (grid.rows() / 4 - 1) * grid.columns()))
        .as("whose feet are below the picture")
        .isOne();
  }

  @Test
  void camerasBeyondTheLimitAreLeftOutAndThatIsSaid() {
    Board board = new Board(Site.EMPTY, Privacy.OFF, false, Clock.systemUTC());
    for (int i = 0; i <= Board.MAX_CAMERAS; i++) {
      board.accept(CountEvent.of(masks("camera " + i, 0, NOW)), NOW, true);
    }

    assertThat(board.state().cameras()).hasSize(Board.MAX_CAMERAS);
    assertThat(board.state().overflowing()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =1+1        | "'=1+1"
          ` @SUM(A1)` | "' @SUM(A1)"
          a;-2        | "a;'-2"
          say "hi"    | "say ""hi""\"
          Café-2      | "Café-2"
          """)
  void csvKeepsNamesAsText(String name, String cell) {
    var row =
        new History.Row(NOW, 5, 1, 1.5, 2, Map.of("=z", 0.5), Map.of("d", new Crossings(4, 3)));

    assertThat(HistoryCsv.of(name, new History.Series(1, List.of(row))).substring(1).split("\r\n"))
        .containsExactly(
            "time,camera,frames,min,mean,max,\"zone =z\",\"in d\",\"out d\"",
            NOW + "," + cell + ",5,1,1.5,2,0.5,4,3");
  }

  @Test
  void aRemovedCameraLeavesTheWallThoughItsLastEventsStillArrive() {
    Site both = Site.EMPTY.withCameras(List.of(Camera.of("hall", null), Camera.of("gate", null)));
    Board board = new Board(both, Privacy.OFF, false, Clock.systemUTC());
    board.accept(count(0, NOW), NOW, true);

    board.follow(
        SiteRevision.of(both).followedBy(both.withCameras(both.cameras().subList(1, 2)), NOW));
    board.accept(count(1, NOW), NOW.plusSeconds(2), true);

    assertThat(board.state().cameras()).extracting(CameraView.Tile::id).containsExactly("gate");
    board.accept(count(2, NOW), NOW.plusSeconds(600), true);
    assertThat(board.find("hall")).as("one that another program goes on feeding").isNotNull();
  }

  private static CountEvent count(int frame, Instant time) {
    return CountEvent.of(masks("hall", frame, time, PERSON));
  }

  private static MaskEvent masks(String camera, int frame, Instant time, Person... people) {
    return new MaskEvent(camera, frame, time, 320, 240, List.of(people), false, "m", false, null);
  }
}
