package io.headcount.ris.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private final ModelFile model = TestModels.wholeFrame(0.7f, 5);

  @TempDir Path folder;

  @Test
  void keepsItsArchitectureAndItsWeightsToHalfPrecision() {
    ModelFile read = ModelFile.read(written(model));

    assertThat(read.architecture()).isEqualTo(model.architecture());
    model
        .weights()
        .forEach(
            (name, tensor) ->
                assertThat(read.weights().get(name).values())
                    .containsExactly(tensor.values(), within(5e-4f)));
    assertThat(ModelFile.read(written(read)).id()).isEqualTo(read.id());
    assertThat(ModelFile.read(written(TestModels.wholeFrame(0.8f, 5))).id())
        .isNotEqualTo(read.id());
  }

  @Test
  void damageIsRefusedOrChangesNothing() throws IOException {
    Path file = written(model);
    byte[] whole = Files.readAllBytes(file);
    String id = ModelFile.read(file).id();
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 100; trial++) {
      byte[] damaged =
          trial % 2 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
      if (trial % 2 == 1) {
        damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
      }
      Files.write(file, damaged);
      try {
        assertThat(ModelFile.read(file).id()).isEqualTo(id);
      } catch (BadInputException e) {
        assertThat(e)
            .hasMessage("The file " + file + " is damaged or is not a Headcount model file.");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(90);
  }

  @Test
  void aMissingFileIsNamed() {
    assertThatThrownBy(() -> ModelFile.read(folder.resolve("none.ris")))
        .isInstanceOf(BadInputException.class)
        .hasMessageEndingWith("none.ris does not exist.");
  }

  @Test
  void aLaterFormatAsksForALaterRelease() {
    Path file = folder.resolve("next.ris");
    new TensorArchive<>("model file", 4, String.class, true)
        .write(file, new TensorArchive.Contents<>("anything", Map.of()));

    assertThatThrownBy(() -> ModelFile.read(file))
        .hasMessageContaining("version 4, which needs a newer Headcount");
  }

  @Test
  void aLayerThatIsNotFiniteIsNamed() {
    model.weights().get("features.2.bias").values()[3] = Float.NaN;

    assertThatThrownBy(() -> ModelFile.read(written(model)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("features.2");
  }

  private Path written(ModelFile file) {
    Path path = folder.resolve("model.ris");
    file.write(path);
    return path;
  }
}
