package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloorTest {
  /** Seen from straight above: the picture shows 10 by 5 metres. */
  private static final String FLAT = floor("0 0 0 0; 1 0 10 0; 1 1 10 5; 0 1 0 5");

  /** A corridor 4 m wide, whose walls meet at a height of 0.3 in the picture. */
  private static final String CORRIDOR =
      floor("0.2 0.9 0 0; 0.8 0.9 4 0; 0.6 0.5 4 10; 0.4 0.5 0 10");

  private static final String ALL = "polygon: [[0, 0], [1, 0], [1, 1], [0, 1]]";

  @TempDir Path dir;

  /** A pinhole camera at a height, tilted down and turned, above the origin of a far-off grid. */
  private record Pinhole(double height, double tilt, double turn, double origin) {
    Spot spotAt(Point point) {
      double down = Math.sin(tilt) + (point.y() - 0.5) * Math.cos(tilt);
      double ahead = (Math.cos(tilt) - (point.y() - 0.5) * Math.sin(tilt)) * height / down;
      double right = (point.x() - 0.5) * 16 / 9 * height / down;
      return new Spot(
          origin + right * Math.cos(turn) - ahead * Math.sin(turn),
          origin + right * Math.sin(turn) + ahead * Math.cos(turn));
    }
  }

  /** Each mark is x and y in the picture, then in metres. */
  private static String floor(String marks) {
    return Arrays.stream(marks.split("; "))
        .map(mark -> "{at: [%s, %s], metres: [%s, %s]}".formatted((Object[]) mark.split(" ")))
        .collect(Collectors.joining(", ", "floor: [", "]"));
  }

  private Site site(String camera, String rest) throws IOException {
    String yaml = "cameras: [{id: hall, " + camera + "}]\n" + rest;
    return SiteFile.read(Files.writeString(dir.resolve("site.yaml"), yaml));
  }

  private Camera camera(String settings) throws IOException {
    return site(settings, "").camera("hall");
  }

  @Property(tries = 200, seed = "1")
  void fourMarksGiveAnyCamerasWholeFloorThereAndBack(
      @ForAll @DoubleRange(min = 2, max = 30) double height,
      @ForAll @DoubleRange(min = 0.3, max = 1.57) double tilt,
      @ForAll @DoubleRange(max = 6.28) double turn,
      @ForAll @DoubleRange(max = 5e6) double origin,
      @ForAll @DoubleRange(max = 1) double x,
      @ForAll @DoubleRange(min = 0.4, max = 1) double y) {
    Pinhole camera = new Pinhole(height, tilt, turn, origin);
    Floor floor =
        Floor.of(
            Stream.of(
                    new Point(0.3, 0.5),
                    new Point(0.8, 0.55),
                    new Point(0.7, 0.9),
                    new Point(0.2, 0.8))
                .map(at -> new Floor.Mark(at, camera.spotAt(at)))
                .toList());
    Point point = new Point(x, y);

    assertThat(floor.toMetres(point).orElseThrow().metresTo(camera.spotAt(point))).isLessThan(1e-3);
    Point back = floor.toPicture(camera.spotAt(point)).orElseThrow();
    assertThat(Math.hypot(back.x() - x, back.y() - y)).isLessThan(1e-3);
  }

  @Test
  void nothingIsMeasuredNearTheHorizonOrBehindTheCamera() throws IOException {
    Camera camera = camera(CORRIDOR + ", zones: [{id: all, " + ALL + "}]");

    assertThat(camera.floor().toMetres(new Point(0.5, 0.33))).isPresent();
    assertThat(camera.floor().toMetres(new Point(0.5, 0.31))).isEmpty();
    assertThat(camera.floor().toMetres(new Point(0.5, 0.1))).isEmpty();
    assertThat(camera.floor().toPicture(new Spot(2, -40))).isEmpty();
    assertThat(camera.zones().get(0).squareMetres()).isNull();
    assertThat(FloorView.of(camera).region().contains(new Spot(2, 100))).isTrue();
  }

  @Test
  void aZonesSizeIsTheFloorOnWhichItsPeopleAreCounted() throws IOException {
    String zone = ", zones: [{id: z, %s, alert: {aboveDensity: 2, clearAt: 1.5}}]";
    String marked = "polygon: [[0.2, 0.9], [0.8, 0.9], [0.6, 0.5], [0.4, 0.5]]";
    String island = ", ignore: [[[0.1, 0.2], [0.2, 0.2], [0.2, 0.6], [0.1, 0.6]]]";

    Zone corridor = camera(CORRIDOR + zone.formatted(marked)).zones().get(0);
    Camera cut = camera(FLAT + zone.formatted(ALL) + island + ", crop: [0, 0, 0.5, 1]");

    assertThat(corridor.squareMetres()).isCloseTo(40, within(1e-6));
    assertThat(corridor.alert())
        .extracting(CrowdLimit::above, CrowdLimit::clearAt)
        .containsExactly(80, 60);
    assertThat(cut.zones().get(0).squareMetres()).isCloseTo(25 - 2, within(1e-6));
    assertThat(cut.withoutSource().zones()).isEqualTo(cut.zones());
    assertThat(camera(FLAT + ", alert: {aboveDensity: 0.5}").alert().above()).isEqualTo(25);
  }

  @Test
  void moreMarksShareOutTheirErrors() throws IOException {
    Floor floor =
        camera(floor("0 0 0.1 0; 1 0 10 -0.1; 1 1 10 5; 0 1 0 5.1; 0.5 0.5 5.1 2.4; 0.5 0 5 0"))
            .floor();

    assertThat(floor.metresBetween(new Point(0, 0.5), new Point(1, 0.5)).orElseThrow())
        .isCloseTo(10, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 0 0 0; 1 0 4 0; 1 1 4 4 | takes 4 to 64 points",
        "0 0 0 0; 1 0 4 0; 1 1 4 4; 1 0 0 4 | 2 and 4 of the floor are at the same place in the picture",
        "0 0 0 0; 1 0 4 0; 1 1 4 4; 0 1 0 0 | same place in metres",
        "0 0 0 0; 0.5 0.501 4 0; 1 1 4 4; 0 1 0 4 | three of the floor's points lie on one line in the picture",
        "0 0 0 0; 1 0 4 0; 1 1 8 0; 0 1 0 4 | on one line in metres",
        "0 0 0 0; 0.2 0 1 0; 0.6 0 3 0; 1 0 5 0; 0 1 0 4 | too many of the floor's points lie on one line",
        "0 0 0 0; 1 0 4 0; 1 1 0 4; 0 1 4 4 | two are swapped",
        "0 0 0 0; 1 0 4 0; 0.3 0.3 4 4; 0 1 0 4 | another order",
        "0 0 0 0; 1 0 4000 0; 1 1 4000 4000; 0 1 0 4000 | give their places in metres",
        "0 0 0 0; 1 0 4 0; 1 1 4 4; 0 1 0 4; 0.5 0.4 3 1.6 | do not lie on one flat floor",
        "0 0 0 0; 1 0 4 0; 1 1 4 4; 0 1 0 4; 0.5 0.3 3.2 1.2; 0.3 0.55 1.2 2.2; 0.8 0.6 3.2 2.4 | point 5 does not fit",
        "0 0 0 0; 1 0 4m 0; 1 1 4 4; 0 1 0 4 | metres with no unit",
        "0 0 0 0; 640 0 4 0; 1 1 4 4; 0 1 0 4 | divide pixels"
      })
  void pointsThatCannotBeAFloorAreToldWhy(String marks, String why) {
    assertThatThrownBy(() -> camera(floor(marks)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 1: ", why)
        .hasMessageNotContaining("..");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fps: 5, alert: {aboveDensity: 2} | | needs the camera's floor",
        "CORRIDOR, alert: {aboveDensity: 2} | | runs to the floor's horizon",
        "FLAT, alert: {aboveDensity: 2, above: 9} | | cannot go with aboveDensity",
        "FLAT, alert: {aboveDensity: 2, clearAt: 3} | | up to aboveDensity",
        "FLAT, alert: {aboveDensity: 200} | | from 0 to 20",
        "fps: 5 | SQUARE, cameras: [hall] | has no floor",
        "FLAT | SQUARE | add cameras",
        "FLAT | SQUARE, cameras: [gate] | one of the cameras",
        "FLAT | SQUARE, cameras: [hall], reset: 04:00 | is for an area with doors",
        "FLAT | SQUARE, cameras: [hall], doors: [] | cannot go with a polygon",
        "FLAT | polygon: [[20, 0], [30, 0], [30, 9]], cameras: [hall] | sees none of its polygon",
        "FLAT | polygon: [[0, 0], [2, 2], [4, 4]], cameras: [hall] | on one line",
        "DOOR | doors: [{camera: hall, line: d}], alert: {aboveDensity: 2} | use above with doors"
      })
  void whatNeedsAFloorSaysSo(String camera, String area, String why) {
    String settings =
        camera
            .replace("FLAT", FLAT)
            .replace("CORRIDOR", CORRIDOR)
            .replace("DOOR", "lines: [{id: d, from: [0, 0], to: [1, 1]}]");
    String areas = area == null ? "" : "areas: [{id: a, " + area + "}]";

    assertThatThrownBy(
            () ->
                site(
                    settings, areas.replace("SQUARE", "polygon: [[0, 0], [4, 0], [4, 4], [0, 4]]")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(why);
  }

  @Test
  void aPolygonsLimitIsForItsOwnSize() throws IOException {
    String area =
        "areas: [{id: a, polygon: [[0, 0], [4, 0], [0, 5], [-4, 0], [0, -5]], cameras: [hall], alert: {aboveDensity: 2}}]";

    Area read = site(FLAT, area).areas().get(0);

    assertThat(read.cameras()).isEqualTo(List.of("hall"));
    assertThat(read.alert().above()).isEqualTo(60);
  }
}
