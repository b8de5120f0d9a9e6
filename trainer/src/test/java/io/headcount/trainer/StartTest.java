package io.headcount.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.model.ModelFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartTest {
  private static final Plan SMALL = new Plan(Preset.PAPER_LEAVES, 64, 1, 1e-3, 1, 1);

  @TempDir Path folder;

  @Test
  void severalModelsAreAveraged() {
    ModelFile start = SMALL.startingModel(List.of(filledWith(1), filledWith(2), filledWith(6)));

    assertThat(start.weights().values())
        .allSatisfy(tensor -> assertThat(tensor.values()).containsOnly(3));
  }

  @Test
  void aModelThatGivesNoLayerIsNamedEvenBesideOneThatDoes() {
    Path people = folder.resolve("people.ris");
    ModelFile.people().write(people);

    assertThatThrownBy(() -> SMALL.startingModel(List.of(filledWith(1), people)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("people.ris shares no layer");
  }

  private Path filledWith(float value) {
    ModelFile model = SMALL.startingModel(List.of());
    model.weights().values().forEach(tensor -> Arrays.fill(tensor.values(), value));
    Path file = folder.resolve(value + ".ris");
    model.write(file);
    return file;
  }
}
