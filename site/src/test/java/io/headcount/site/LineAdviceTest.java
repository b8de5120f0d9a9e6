package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineAdviceTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [0, 0]     | [1, 0.03]    | fps: 5                                         | top of the picture
          [0, 0.5]   | [1, 0.5]     | crop: [0, 0.5, 1, 1]                           | top of the picture
          [0.2, 0]   | [0.2, 1]     | crop: [0.5, 0, 1, 1]                           | outside the camera's crop
          [0.5, 0.5] | [0.503, 0.5] | fps: 5                                         | too short
          [0.5, 0]   | [0.5, 1]     | ignore: [[[0.5, 0], [1, 0], [1, 1], [0.5, 1]]] | ignored region
          """)
  void aLineThatCannotWorkIsToldWhy(String from, String to, String setting, String cause)
      throws IOException {
    assertThat(advice(from, to, setting)).singleElement().asString().contains("Line door", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [0, 1]   | [1, 1]   | fps: 5
          [0, 0]   | [0, 1]   | fps: 5
          [0, 0]   | [1, 0]   | overhead: true
          [0.5, 0] | [0.5, 1] | ignore: [[[0.4, 0], [1, 0], [1, 0.3], [0.4, 0.3]]]
          """)
  void otherLinesGetNoAdvice(String from, String to, String setting) throws IOException {
    assertThat(advice(from, to, setting)).isEmpty();
  }

  private List<String> advice(String from, String to, String setting) throws IOException {
    String yaml =
        "cameras: [{id: c, source: a.mp4, %s, lines: [{id: door, from: %s, to: %s}]}]"
            .formatted(setting, from, to);
    return LineAdvice.on(
        SiteFile.read(Files.writeString(folder.resolve("site.yaml"), yaml)).camera("c"));
  }
}
