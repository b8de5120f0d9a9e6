package io.headcount.trainer.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.internal.fcn.NanoDet;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.nn.TorchOps;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NanoDetImportTest {
  private static final int SIDE = 416;

  @Test
  void theImportedNetworkComputesWhatItsSourceDoes() throws IOException {
    Path graph = Path.of(System.getenv().getOrDefault("HEADCOUNT_NANODET", "nanodet.json"));
    assumeTrue(
        Files.exists(graph), "HEADCOUNT_NANODET does not name nanodet.json; see docs/training.md");
    NanoDet network = new NanoDet(new Layers());
    try (NDManager scope = Torch.manager("test", DeviceChoice.CPU, 0);
        InputStream expected = getClass().getResourceAsStream("nanodet-outputs.txt")) {
      TorchOps ops = new TorchOps(scope, NanoDetImport.read(graph), true);

      NanoDet.Pyramid<NDArray> pyramid =
          network.pyramid(ops, network.backbone(ops, Tensors.of(scope, image(), 1, 3, SIDE, SIDE)));

      List<NDArray> maps =
          Stream.of(List.of(pyramid.fine()), pyramid.levels(), network.seedMaps(ops, pyramid))
              .flatMap(List::stream)
              .toList();
      List<String> lines =
          new String(expected.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.startsWith("#"))
              .toList();
      assertThat(lines)
          .hasSize(42)
          .allSatisfy(
              line -> {
                double[] fields =
                    Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
                float value =
                    maps.get((int) fields[0])
                        .getFloat(0, (long) fields[1], (long) fields[2], (long) fields[3]);
                assertThat((double) value).isCloseTo(fields[4], within(1e-4));
              });
    }
  }

  @Test
  void anotherGraphIsRefused(@TempDir Path folder) throws IOException {
    Path graph = Files.writeString(folder.resolve("other.json"), "{\"weightsManifest\": []}");

    assertThatThrownBy(() -> NanoDetImport.read(graph))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is not NanoDet-g");
  }

  private static float[] image() {
    float[] values = new float[3 * SIDE * SIDE];
    for (int i = 0; i < values.length; i++) {
      int channel = i / (SIDE * SIDE);
      int y = i / SIDE % SIDE;
      int x = i % SIDE;
      values[i] =
          (float)
              (2
                  * Math.sin(0.05 * x * (channel + 1) + 0.0004 * y * x)
                  * Math.cos(0.07 * y - channel));
    }
    return values;
  }
}
