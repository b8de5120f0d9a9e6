package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each takes about a second. Work that grows with the square of the length takes minutes. */
@Timeout(25)
class HugeValuesTest {
  private static final int SIZE = 15 << 20;

  private static Site read(String yaml) {
    return new SiteFile(Path.of("site.yaml"), Set.of()).parse(yaml, Map.of());
  }

  @ParameterizedTest
  @CsvSource({"'fps: %s', 9", "'source: \"%s\"', 'ab '", "'%s: 1', a"})
  void aHugeValueIsRefusedWithItsLine(String setting, String part) {
    String yaml =
        "cameras:\n  - id: a\n    " + setting.formatted(part.repeat(SIZE / part.length()));

    assertThatThrownBy(() -> read(yaml))
        .hasMessageContaining("line 3")
        .satisfies(refusal -> assertThat(refusal.getMessage()).hasSizeLessThan(200));
  }

  @Test
  void aHugeCommentIsPassedOver() {
    assertThat(read("cameras: [{id: a}] # " + "a".repeat(SIZE)).cameras()).hasSize(1);
  }
}
