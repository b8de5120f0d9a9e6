package io.headcount.ris.internal.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import io.headcount.ris.TestModels;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds PyTorch to plain loops, as its libraries go wrong on some machines without a word. */
class ConvolutionTest {
  private static final int IMAGES = 16;
  private static final int SIDE = 4;
  private static final int CELLS = IMAGES * SIDE * SIDE;

  private record Values(float[] output, float[] inputGradient, float[] kernelGradient) {}

  @Property(tries = 40, seed = "7")
  void anyChannelsGiveTheRightOutputAndGradients(
      @ForAll @IntRange(min = 1, max = 100) int inputs,
      @ForAll @IntRange(min = 1, max = 100) int outputs,
      @ForAll boolean pointwise,
      @ForAll boolean channelsLast) {
    Conv conv = new Conv("layer", inputs, outputs, pointwise ? 1 : 3, 1);
    Map<String, HostTensor> weights = TestModels.random(List.of(conv), 1, 1);
    Random random = new Random(2);
    float[] input = TestModels.fill(new float[CELLS * inputs], 1, random);
    float[] upstream = TestModels.fill(new float[CELLS * outputs], 1, random);

    Values actual = byPyTorch(conv, weights, input, upstream, channelsLast);

    Values expected = byLoops(conv, weights.get(conv.kernelName()).values(), input, upstream);
    assertClose("output", actual.output(), expected.output());
    assertClose("input gradient", actual.inputGradient(), expected.inputGradient());
    assertClose("kernel gradient", actual.kernelGradient(), expected.kernelGradient());
  }

  private static Values byPyTorch(
      Conv conv,
      Map<String, HostTensor> weights,
      float[] input,
      float[] upstream,
      boolean channelsLast) {
    try (NDManager scope = TestModels.manager();
        GradientCollector collector = scope.getEngine().newGradientCollector()) {
      TorchOps ops = new TorchOps(scope, weights, channelsLast);
      NDArray kernel = ops.weight(conv.kernelName());
      NDArray cells = Tensors.of(scope, input, CELLS, conv.inputs());
      kernel.setRequiresGradient(true);
      cells.setRequiresGradient(true);
      NDArray output = Tensors.cells(ops.convWithoutBias(conv, Tensors.map(cells, SIDE, SIDE)));
      collector.backward(output.mul(Tensors.of(scope, upstream, CELLS, conv.outputs())).sum());
      return new Values(
          output.toFloatArray(),
          cells.getGradient().toFloatArray(),
          kernel.getGradient().toFloatArray());
    }
  }

  private static Values byLoops(Conv conv, float[] kernel, float[] input, float[] upstream) {
    Values values =
        new Values(new float[upstream.length], new float[input.length], new float[kernel.length]);
    int taps = conv.size() * conv.size();
    for (int weight = 0; weight < kernel.length; weight++) {
      int down = weight % taps / conv.size() - conv.padding();
      int across = weight % conv.size() - conv.padding();
      for (int cell = 0; cell < CELLS; cell++) {
        int row = cell / SIDE % SIDE + down;
        int column = cell % SIDE + across;
        if (row >= 0 && row < SIDE && column >= 0 && column < SIDE) {
          int from = (cell + down * SIDE + across) * conv.inputs() + weight / taps % conv.inputs();
          int to = cell * conv.outputs() + weight / taps / conv.inputs();
          values.output()[to] += kernel[weight] * input[from];
          values.inputGradient()[from] += kernel[weight] * upstream[to];
          values.kernelGradient()[weight] += input[from] * upstream[to];
        }
      }
    }
    return values;
  }

  private static void assertClose(String what, float[] actual, float[] expected) {
    assertThat(actual).hasSameSizeAs(expected);
    double worst =
        IntStream.range(0, actual.length)
            .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
            .max()
            .orElseThrow();
    assertThat(worst).as(what).isCloseTo(0, within(1e-3));
  }
}
