package io.headcount.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headcount.events.CountEvent;
import io.headcount.events.MaskEvent;
import io.headcount.reports.Archive;
import io.headcount.reports.DayRecord;
import io.headcount.reports.Periods;
import io.headcount.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From frames to reports, by way of the stored form. */
class DaysTest {
  private static final ZoneId ZONE = ZoneId.of("America/St_Johns");

  private final Archive archive = new Archive();
  private final Site site =
      new Site(Stage.site(Stage.DOOR).cameras(), Duration.ofMinutes(1), ZONE, List.of(), List.of());
  private long frame;

  /** Someone walks in, for four seconds from each of these local times and offsets. */
  private CountEvent visits(String... times) {
    CameraAnalytics camera =
        new CameraAnalytics(
            site.camera("hall"),
            site,
            event -> {},
            day -> archive.add(DayRecord.decode(day.encode()).orElseThrow()),
            AnalyticsState.EMPTY);
    CountEvent last = null;
    for (String time : times) {
      for (int step = 0; step < 20; step++) {
        Instant at = OffsetDateTime.parse(time).toInstant().plusMillis(200L * step);
        MaskEvent seen = Stage.frame("hall", frame++, at, List.of(Stage.at(600 - 10 * step, 300)));
        last = new EventAnalytics(camera).analyse(seen).counts();
      }
    }
    camera.closeWindows();
    return last;
  }

  private List<Archive.Row> rows(String from, String to, Periods.Step step) {
    return archive.rows(
        new Periods(Periods.day(from), Periods.day(to), step, ZONE),
        List.of("hall"),
        (camera, line) -> 1);
  }

  @Test
  void theHourThatComesTwiceIsKeptTwiceAndTheRestIsUnobservedNotZero() {
    visits("2026-11-01T01:10-02:30", "2026-11-01T01:10-03:30", "2026-11-01T01:20-03:30");

    List<Archive.Row> hours = rows("2026-11-01", "2026-11-01", Periods.Step.HOUR);

    assertThat(hours).hasSize(25);
    assertThat(hours)
        .filteredOn(row -> row.observed() > 0)
        .extracting(Archive.Row::start, Archive.Row::in, Archive.Row::peak)
        .containsExactly(
            tuple("2026-11-01T01:00-02:30", 1L, 1), tuple("2026-11-01T01:00-03:30", 2L, 1));
    assertThat(hours.get(5))
        .isEqualTo(new Archive.Row("2026-11-01T04:00-03:30", 0, null, null, null, null));
    assertThat(rows("2026-03-08", "2026-03-08", Periods.Step.HOUR)).hasSize(23);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1970-01-01T00:00Z", "2036-02-07T06:28Z"})
  void aClockThatComesBackFromAWrongDayGoesOnWithToday(String wrong) {
    CountEvent last = visits("2026-06-01T10:00-02:30", wrong, "2026-06-01T10:01-02:30");

    assertThat(last.today().get("door").in()).isEqualTo(2);
    assertThat(rows("2026-06-01", "2026-06-01", Periods.Step.DAY).get(0).in()).isEqualTo(2);
  }

  @Test
  void todayStartsAtLocalMidnightAndAJobWithNoStateAddsToItsDay() {
    CountEvent last = visits("2026-06-01T23:50-02:30", "2026-06-02T00:10-02:30");
    visits("2026-06-02T15:00-02:30");

    assertThat(List.of(last.lines().get("door").in(), last.today().get("door").in()))
        .containsExactly(2L, 1L);
    assertThat(rows("2026-06-01", "2026-06-03", Periods.Step.DAY))
        .extracting(Archive.Row::in)
        .containsExactly(1L, 2L, null);
  }
}
