package io.headcount.trainer.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CategoriesTest {
  private static final Path SOURCE = Path.of("labels");

  @Test
  void aNameCountsHoweverItWasTyped() {
    Map<String, String> names =
        Map.of("0", "Person.", "1", "ｐｅｒｓｏｎ", "2", " person ", "3", "personal");

    assertThat(Categories.wanted(names, "person", SOURCE)).containsOnly("0", "1", "2");
  }

  @Test
  void twoSpellingsOfTheOnlyClassNeedNoFlag() {
    Map<String, String> names =
        Map.of("0", "piéton", "1", "Piéton".replace("é", "e" + (char) 0x301));

    assertThat(Categories.wanted(names, "person", SOURCE)).containsOnly("0", "1");
  }
}
