package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

class SiteFileTyposTest {
  private static final String VALID =
      """
      cameras:
        - id: lobby
          source: rtsp://viewer:s3cr3t@camera.example/${PATH:-one}
          zones:
            - {id: q, polygon: [[0, 0], [1, 0], [1, 1]], alert: {above: 10, for: 30s}}
      """;

  @Property(tries = 1500, seed = "5")
  void anyTypoIsReadOrGetsOneSentenceWithNoPassword(
      @ForAll @IntRange(max = 160) int place,
      @ForAll @IntRange(max = 3) int deleted,
      @ForAll
          @Chars({
            ' ', '\t', '\n', ':', '-', '[', '}', '"', '\'', '*', '&', '!', '%', '$', '?', '|'
          })
          @StringLength(max = 3)
          String typed)
      throws IOException {
    Path file = Files.createTempFile("site", ".yaml");
    try {
      Files.writeString(file, new StringBuilder(VALID).replace(place, place + deleted, typed));
      assertThat(SiteFile.read(file, Map.of()).cameras()).hasSizeLessThanOrEqualTo(1);
    } catch (BadInputException e) {
      assertThat(e.getMessage()).matches(".*, line \\d+: .*\\.").doesNotContain("s3cr3t");
    } finally {
      Files.delete(file);
    }
  }
}
