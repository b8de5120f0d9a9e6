package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteFileTest {
  private static final String PASSWORD = "s3cr@t/: #!$1\\'";
  private static final String LOBBY =
      """
      cameras:
        - id: Café
          source: rtsp://viewer:${PASSWORD}@camera.example/stream1
          fps: 5                      # frames a second to analyse
          zones:
            - id: queue
              polygon: [[0.1, 0.5], [0.6, 0.5], [0.6, 1.0], [0.1, 1.0]]
              alert: {above: 10, for: 30s}
          lines:
            - {id: door, from: [0.2, 0.8], to: [0.7, 0.8]}
          ignore:
            - [[0.0, 0.0], [0.1, 0.0], [0.1, 0.5], [0.0, 0.5]]
      """;

  @TempDir private Path folder;

  @Test
  void readsEverySettingOfCamera() throws IOException {
    Camera camera = read(LOBBY).camera("Café");

    assertThat(camera.source().reveal())
        .isEqualTo("rtsp://viewer:" + PASSWORD + "@camera.example/stream1");
    assertThat(camera.fps()).isEqualTo(5);
    assertThat(camera.zones().get(0).polygon().corners()).hasSize(4).endsWith(new Point(0.1, 1));
    assertThat(camera.zones().get(0).alert())
        .isEqualTo(new CrowdLimit(10, Duration.ofSeconds(30), 10));
    assertThat(camera.lines())
        .containsExactly(new Line("door", new Point(0.2, 0.8), new Point(0.7, 0.8)));
    assertThat(camera.ignore()).hasSize(1);
  }

  @Test
  void readsOptionsDefaultsAndVariablesInsideBraces() throws IOException {
    Site site =
        read(
            """
            version: 1
            summaryWindow: 15m
            cameras:
              - {id: 007, fps: ${FPS:-0.5}, loop: yes, motion: true, offlineAfter: 1.5h}
              - id: $${literal}
                motion: {refresh: 500ms}
                alert: {above: 9, clearAt: 6}
                zones:
            """);

    assertThat(site.summaryWindow()).hasMinutes(15);
    assertThat(site.camera("007"))
        .extracting(Camera::fps, Camera::loop, Camera::motion, Camera::offlineAfter)
        .containsExactly(0.5, true, MotionGate.DEFAULT, Duration.ofMinutes(90));
    assertThat(site.camera("${literal}").motion().refresh()).hasMillis(500);
    assertThat(site.camera("${literal}").alert().clearAt()).isEqualTo(6);
    assertThat(site.camera("other")).isEqualTo(Camera.of("other", null));
  }

  @Test
  void camerasShareSettingsThroughAnchors() throws IOException {
    Site site = read("cameras:\n  - &first {id: a, fps: 2}\n  - {<<: *first, id: b}\n");

    assertThat(site.camera("b").fps()).isEqualTo(2);
  }

  @Test
  void pathsStartFromTheFilesFolder() throws IOException {
    assertThat(read("cameras: [{id: a, source: my clip.mp4}]").camera("a").source().reveal())
        .isEqualTo(folder.resolve("my clip.mp4").toString());
  }

  @Test
  void sourcesStayOutOfPrintAndAreNotNeededByTheJob() throws IOException {
    Site site = read(LOBBY);

    assertThat(site.toString()).doesNotContain("s3cr");
    assertThat(SiteFile.readWith(folder.resolve("site.yaml"))).isEqualTo(site.withoutSources());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsWhatWindowsEditorsSave(String encoding) throws IOException {
    String mark = encoding.startsWith("UTF") ? Character.toString(0xfeff) : "";
    Path file = folder.resolve("windows.yaml");
    Files.writeString(file, mark + LOBBY.replace("\n", " \t\r\n"), Charset.forName(encoding));

    assertThat(SiteFile.read(file, Map.of("PASSWORD", PASSWORD))).isEqualTo(read(LOBBY));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          fsp: 5                                        | "fsp" is not a setting of a camera
          fps: fast                                     | such as 5 or 0.5
          fps: 2,5                                      | such as 5 or 0.5
          fps: 0                                        | from 0.001
          fps: ${PASSWORD}                              | such as 5
          fps: ${RATE}                                  | RATE is not set; set it
          fps: ${RATE                                   | never closed
          id: again                                     | given twice
          loop: maybe                                   | true or false
          offlineAfter: 30                              | with its unit
          alert: {for: 3s}                              | add above: 10
          alert: {above: 2, clearAt: 3}                 | from 0 to 2
          alert: {source:rtsp://u:s3cr@h}               | this is not a setting
          source: "C:\\videos\\a.mp4"                   | single quotes
          source: "C:\\Users\\s3cr.mp4"                 | single quotes
          source: "rtsp://u:s3cr@h                      | never closed
          source: *s3cr                                 | single quotes
          source: rtsp://u:s3cr: x@h                    | colon is out of place
          source rtsp://u:s3cr@h                        | lacks its colon
          zones: {id: q}                                | start each entry with a dash
          ignore: [[[0, 0], [1, 1]]]                    | three or more corners
          ignore: [[[0, 0], [0.5, 0.5], [1, 1]]]        | enclose an area
          ignore: [[[0, 0], [640, 0], [1, 1]]]          | divide pixels
          ignore: [[[0, 0], [0,5, 0,1], [1, 1]]]        | decimal points
          ignore: [[[0, 0], [1, 0], [1, 1]]             | check its brackets
          lines: [{id: d, from: [0, 0], to: [0, 0]}]    | no length
          lines: [{from: [0, 0], to: [0, 1]}]           | add id: door
          """)
  void mistakesNameLineAndRemedyButNoPassword(String setting, String remedy) {
    assertMistake("cameras:\n  - id: a\n    " + setting + "\n    motion: true\n", 3, remedy);
  }

  @Test
  void mistakesOfTheWholeFileAreNamedToo() {
    assertMistake("# nothing\n", 1, "cameras:");
    assertMistake("version: 2\ncameras: []\n", 1, "upgrade");
    assertMistake("cameras:\n  - id: a\n  - id: a\n", 3, "same id");
    assertMistake("cameras:\n\t- id: a\n", 2, "indent with spaces");
    assertMistake("cameras:\n  - id: a\n   fps: 1\n", 3, "line it up");
    assertMistake("cameras:\n  - id: a\b\n", 2, "control character");
    assertMistake("cameras:\n  - id: rtsp://u:s3cr@h\n", 2, "under source");
    assertMistake("cameras: []\n---\ncameras: []\n", 2, "remove the ---");
  }

  @Test
  void pointOnSharedEdgeOrFrameBorderIsInExactlyOneZone() {
    Polygon left = box(0, 0.5);
    Polygon right = box(0.5, 1);

    for (Point point : List.of(new Point(0.5, 0.5), new Point(0.2, 1), new Point(1, 1))) {
      assertThat(left.contains(point)).isNotEqualTo(right.contains(point));
    }
  }

  private static Polygon box(double left, double right) {
    return new Polygon(
        List.of(new Point(left, 0), new Point(right, 0), new Point(right, 1), new Point(left, 1)));
  }

  private void assertMistake(String yaml, int line, String remedy) {
    assertThatThrownBy(() -> read(yaml))
        .isInstanceOf(BadInputException.class)
        .hasNoCause()
        .hasMessageContaining("site.yaml, line " + line + ": ")
        .hasMessageContaining(remedy)
        .hasMessageNotContaining("s3cr");
  }

  private Site read(String yaml) throws IOException {
    return SiteFile.read(
        Files.writeString(folder.resolve("site.yaml"), yaml), Map.of("PASSWORD", PASSWORD));
  }
}
