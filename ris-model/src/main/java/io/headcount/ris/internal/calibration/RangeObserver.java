package io.headcount.ris.internal.calibration;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.Ops;
import io.headcount.ris.internal.nn.Range;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.TorchOps;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A compiler whose runners work in PyTorch's floats and note the values of every map. Not
 * thread-safe.
 */
public final class RangeObserver implements Compiler {
  /** The rarest values are clipped, or they would make the steps coarse for all the others. */
  private static final double CLIPPED_SHARE = 3e-5;

  private static final float SIGMOID_FLAT = 8;

  private final Map<String, Histogram> histograms = new HashMap<>();

  /** For each map, those that must have its range because bytes are copied between them. */
  private final Map<String, Set<String>> ties = new HashMap<>();

  /** For the maps that go into a sigmoid or a tanh, the size beyond which that is flat. */
  private final Map<String, Float> saturating = new HashMap<>();

  private record Named(String name, NDArray map) {}

  @Override
  public GraphRunner compile(Graph graph, TorchOps ops) {
    Observing observing = new Observing(ops);
    return inputs -> {
      List<Named> named =
          IntStream.range(0, inputs.size())
              .mapToObj(i -> observed(graph.inputs().get(i).name(), inputs.get(i)))
              .toList();
      return graph.apply(observing, named).stream().map(Named::map).toList();
    };
  }

  /** The range of each map, from all runs so far. */
  public Map<String, Range> ranges() {
    Map<String, Range> ranges = new TreeMap<>();
    for (String name : histograms.keySet()) {
      ranges.put(
          name,
          ties.getOrDefault(name, Set.of(name)).stream()
              .map(this::ownRange)
              .reduce(Range::span)
              .orElseThrow());
    }
    return ranges;
  }

  private Range ownRange(String name) {
    Range range = requireNonNull(histograms.get(name)).without(CLIPPED_SHARE);
    float most = saturating.getOrDefault(name, Float.MAX_VALUE);
    return new Range(Math.max(-most, range.low()), Math.min(most, range.high()));
  }

  private Named observed(String name, NDArray map) {
    histograms.computeIfAbsent(name, unused -> new Histogram()).add(Tensors.memory(map));
    return new Named(name, map);
  }

  private Named tied(Named output, Named... inputs) {
    Set<String> group = new HashSet<>();
    Stream.concat(Stream.of(output), Stream.of(inputs))
        .forEach(one -> group.addAll(ties.getOrDefault(one.name(), Set.of(one.name()))));
    group.forEach(name -> ties.put(name, group));
    return output;
  }

  /**
   * Names each map as the 8-bit export does: after its convolution, or its last input and
   * operation.
   */
  private final class Observing implements Ops<Named> {
    private final TorchOps ops;

    Observing(TorchOps ops) {
      this.ops = ops;
    }

    private Named after(Named input, String operation, NDArray output) {
      return observed(Range.name(input.name(), operation), output);
    }

    @Override
    public Named conv(Conv conv, Named input) {
      return observed(conv.name(), ops.conv(conv, input.map()));
    }

    @Override
    public Named leakyRelu(Named input) {
      return after(input, "leakyRelu", ops.leakyRelu(input.map()));
    }

    @Override
    public Named relu(Named input) {
      return after(input, "relu", ops.relu(input.map()));
    }

    @Override
    public Named sigmoid(Named input) {
      saturating.put(input.name(), SIGMOID_FLAT);
      return after(input, "sigmoid", ops.sigmoid(input.map()));
    }

    @Override
    public Named tanh(Named input) {
      saturating.put(input.name(), SIGMOID_FLAT / 2);
      return after(input, "tanh", ops.tanh(input.map()));
    }

    @Override
    public Named add(Named first, Named second) {
      return after(second, "add", ops.add(first.map(), second.map()));
    }

    @Override
    public Named subtract(Named first, Named second) {
      return after(second, "subtract", ops.subtract(first.map(), second.map()));
    }

    @Override
    public Named multiply(Named first, Named second) {
      return after(second, "multiply", ops.multiply(first.map(), second.map()));
    }

    @Override
    public Named concat(Named first, Named second) {
      return tied(after(second, "concat", ops.concat(first.map(), second.map())), first, second);
    }

    @Override
    public Named maxPool(Named input, int size) {
      return tied(after(input, "maxPool", ops.maxPool(input.map(), size)), input);
    }

    @Override
    public Named resize(Named input, double factor) {
      return tied(after(input, "resize" + factor, ops.resize(input.map(), factor)), input);
    }

    @Override
    public Named handOver(String name, Named map) {
      return tied(observed(name, map.map()), map);
    }

    @Override
    public List<Named> split(Named input, int parts) {
      List<NDArray> split = ops.split(input.map(), parts);
      return IntStream.range(0, parts)
          .mapToObj(i -> after(input, "part" + i, split.get(i)))
          .toList();
    }
  }
}
