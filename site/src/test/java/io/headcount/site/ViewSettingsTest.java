package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.common.view.ViewRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ViewSettingsTest {
  private static final ZoneId TOKYO = ZoneId.of("Asia/Tokyo");

  @TempDir Path folder;

  private Path write(String yaml) throws IOException {
    return Files.writeString(folder.resolve("site.yaml"), yaml);
  }

  @Test
  void eachSettingReachesTheRules() throws IOException {
    Site site =
        SiteFile.read(
            write(
                "cameras: [{id: a}, {id: b, health: off, fixturesAfter: never, viewAccepted: 2}]"));

    assertThat(site.camera("a").view().rulesAt(Instant.EPOCH, TOKYO, true))
        .isEqualTo(new ViewRules(true, false, Duration.ofMinutes(30), ""));
    assertThat(site.camera("a").view().rulesAt(Instant.EPOCH, TOKYO, false).judged()).isFalse();
    assertThat(site.withoutSources().camera("b").view().rulesAt(Instant.EPOCH, TOKYO, true))
        .isEqualTo(new ViewRules(false, false, null, "2"));
  }

  @ParameterizedTest
  @CsvSource({
    "null, 110000000011",
    "8:00 – 12.00, 000011000000",
    "18:00 to 24:00, 000000000111",
    "always, 111111111111",
    "Never, 000000000000"
  })
  void theLightsAreOffInACamerasOwnHoursOrElseInTheSites(String own, String everySecondHour)
      throws IOException {
    Path file = write("lightsOff: 20:00-04:00\ncameras:\n  - id: a\n    lightsOff: " + own);
    ViewSettings view = SiteFile.read(file).camera("a").view();

    assertThat(
            IntStream.range(0, 12)
                .mapToObj(i -> LocalDate.of(2026, 3, 2).atTime(2 * i, 0).atZone(TOKYO).toInstant())
                .map(time -> view.expectsDark(time, TOKYO) ? "1" : "0"))
        .containsExactly(everySecondHour.split(""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"20:00", "8pm-7am", "20:00-25:00", "1:00-2:00-3:00"})
  void otherHoursAreRefusedWithAnExample(String hours) throws IOException {
    Path file = write("cameras: [{id: a}]\nlightsOff: " + hours);

    assertThatThrownBy(() -> SiteFile.read(file)).hasMessageContainingAll("line 2", "20:00-07:00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hall", "unlisted"})
  void acceptingAViewChangesNothingElse(String id) throws IOException {
    Path file = write("lightsOff: always\ncameras:\n  - id: hall # stays\n    fps: 2\n");

    SiteEditor.save(file, id, camera -> camera.withViewAccepted("2026-03-01 08:00:00"));
    SiteEditor.save(file, id, camera -> camera.withViewAccepted("2026-03-02 09:30:00"));

    assertThat(SiteFile.read(file).camera(id).view().accepted()).isEqualTo("2026-03-02 09:30:00");
    assertThat(file).content().contains("# stays", "fps: 2").containsOnlyOnce("viewAccepted");
  }
}
