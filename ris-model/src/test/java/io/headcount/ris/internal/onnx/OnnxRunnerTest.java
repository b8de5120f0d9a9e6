package io.headcount.ris.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.internal.decoder.WindowEncoder;
import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.fcn.FiveLayerFcn;
import io.headcount.ris.internal.fcn.NanoDet;
import io.headcount.ris.internal.fcn.PeopleFcn;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.nn.TorchOps;
import io.headcount.ris.internal.onnx.ShapeOps.MapShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class OnnxRunnerTest {
  private final Layers layers = new Layers();
  private final Random random = new Random(1);

  @Test
  void thePeopleFcnGivesWhatPlainPyTorchGives() {
    assertAgrees(
        new PeopleFcn(layers, true, true, true), new long[] {1, 64, 96}, new long[] {2, 32, 32});
  }

  @Test
  void theCrowdBranchGivesWhatPlainPyTorchGives() {
    assertAgrees(new CrowdBranch(layers, NanoDet.BACKBONE_MAPS), new long[] {2, 16, 24});
  }

  @Test
  void theLeafFcnGivesWhatPlainPyTorchGives() {
    assertAgrees(new FiveLayerFcn.Provider().build(layers, null), new long[] {1, 35, 50});
  }

  @Test
  void theWindowEncoderGivesWhatPlainPyTorchGivesForAnyNumberOfWindows() {
    WindowEncoder encoder = new WindowEncoder(layers, 32);

    assertAgrees(encoder, new long[] {5, 16, 12}, new long[] {1, 16, 12});
  }

  @Test
  void countsTheArithmeticOfAConvolution() {
    ShapeOps ops = new ShapeOps();

    MapShape output = ops.conv(new Conv("c", 3, 8, 3, 2), new MapShape(3, 9, 10));

    assertThat(output).isEqualTo(new MapShape(8, 5, 5));
    assertThat(ops.multiplyAdds()).isEqualTo(8 * 5 * 5 * 3 * 3 * 3);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void leavesNothingInTheTemporaryFolder() throws ReflectiveOperationException {
    assertThat(OnnxEngine.unpackedLibraries()).doesNotExist();
  }

  /** Each size is batch, rows and columns, and each further input is half as large. */
  private void assertAgrees(Graph graph, long[]... sizes) {
    try (NDManager manager = Torch.manager("test", DeviceChoice.CPU, 0);
        GraphRunner runner =
            OnnxCompiler.inFloats(1).compile(graph, new TorchOps(manager, weights(), true))) {
      TorchOps plain = new TorchOps(manager, weights(), false);
      for (long[] size : sizes) {
        List<NDArray> input = new ArrayList<>();
        for (Graph.Input each : graph.inputs()) {
          int channels = each.channels();
          long rows = size[1] >> input.size();
          long columns = size[2] >> input.size();
          float[] values = noise(new float[(int) (size[0] * rows * columns * channels)], 1);
          input.add(Tensors.of(manager, values, size[0], channels, rows, columns));
        }

        List<NDArray> actual = runner.run(input);

        assertThat(actual)
            .zipSatisfy(
                graph.apply(plain, input),
                (fused, expected) -> {
                  assertThat(fused.getShape()).isEqualTo(expected.getShape());
                  assertThat(fused.sub(expected).abs().max().getFloat()).isLessThan(1e-4f);
                });
      }
    }
  }

  private Map<String, HostTensor> weights() {
    random.setSeed(1);
    Map<String, HostTensor> weights = new HashMap<>();
    for (Conv conv : layers.all()) {
      HostTensor kernel = HostTensor.zeros(conv.kernelShape());
      HostTensor bias = HostTensor.zeros(conv.biasShape());
      noise(kernel.values(), Math.sqrt(5.0 / conv.inputs()) / conv.size());
      noise(bias.values(), 0.1);
      weights.put(conv.kernelName(), kernel);
      weights.put(conv.biasName(), bias);
    }
    return weights;
  }

  private float[] noise(float[] values, double bound) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (bound * (2 * random.nextFloat() - 1));
    }
    return values;
  }
}
