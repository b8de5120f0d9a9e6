package io.headcount.ris.internal.onnx;

import static io.headcount.ris.internal.onnx.ByteNodes.CHANNEL_AXIS;
import static io.headcount.ris.internal.onnx.OnnxGraph.decimal;
import static io.headcount.ris.internal.onnx.OnnxGraph.integer;
import static io.headcount.ris.internal.onnx.OnnxGraph.text;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Ops;
import io.headcount.ris.internal.nn.Range;
import io.headcount.ris.internal.onnx.ByteNodes.Bytes;
import io.headcount.ris.internal.onnx.OnnxGraph.ElementType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The operations written down as ONNX nodes in 8 bits, with the channels last throughout.
 * Convolutions and what lies between them work on bytes. The ConvLSTM's gates and state, and the
 * layers that read out scores, boxes and density, stay in floats: they cost little and lose most.
 */
final class EightBitOps implements Ops<EightBitOps.Value> {
  private final OnnxGraph onnx = new OnnxGraph();
  private final ByteNodes nodes;
  private final Function<String, HostTensor> weights;
  private final Map<String, Range> calibration;
  private final Map<String, Bytes> quantised = new HashMap<>();

  /**
   * How to work a map of bytes out again in floats, from the last convolutions. A leaky ReLU
   * squeezes negative values into a few levels, whose rounding would shift everything read out of
   * them.
   */
  private final Map<String, Supplier<String>> inFloats = new HashMap<>();

  private final Set<String> handedOver = new HashSet<>();

  /**
   * One map.
   *
   * @param name that of its range in the calibration
   * @param range null while the map is in floats
   */
  record Value(String name, String node, int channels, @Nullable Range range) {}

  private EightBitOps(
      Function<String, HostTensor> weights, Map<String, Range> calibration, boolean narrow) {
    this.weights = weights;
    this.calibration = calibration;
    nodes = new ByteNodes(onnx, narrow);
  }

  /** A model whose packed inputs and handed-over outputs are bytes, and the others floats. */
  static byte[] export(
      Graph graph,
      Function<String, HostTensor> weights,
      Map<String, Range> calibration,
      boolean narrow) {
    EightBitOps ops = new EightBitOps(weights, calibration, narrow);
    List<Value> inputs = new ArrayList<>();
    graph
        .inputs()
        .forEach(input -> inputs.add(ops.declare(input, OnnxOps.inputName(inputs.size()))));
    for (Value output : graph.apply(ops, inputs)) {
      boolean packed = ops.handedOver.contains(output.node());
      ops.onnx.output(
          packed ? output.node() : ops.floats(output),
          packed ? ElementType.UINT8 : ElementType.FLOAT);
    }
    return ops.onnx.toModel();
  }

  private Value declare(Graph.Input input, String node) {
    int channels = input.packed() ? input.packedChannels() : input.channels();
    onnx.input(
        node, input.packed() ? ElementType.UINT8 : ElementType.FLOAT, CHANNEL_AXIS, channels);
    return new Value(input.name(), node, channels, input.packed() ? range(input.name()) : null);
  }

  @Override
  public Value conv(Conv conv, Value input) {
    HostTensor kernel = weights.apply(conv.kernelName());
    float[] bias = weights.apply(conv.biasName()).values();
    if (conv.size() == 1 && conv.stride() == 1 && conv.outputs() % 8 != 0) {
      return new Value(conv.name(), readOut(conv, kernel, bias, input), conv.outputs(), null);
    }
    Message[] window = OnnxGraph.window(conv.size(), conv.stride(), conv.padding());
    Bytes output =
        nodes.convolve(
            bytes(input), widened(kernel, input.channels()), bias, range(conv.name()), window);
    return value(conv.name(), output, conv.outputs());
  }

  @Override
  public Value exactConv(Conv conv, Value input) {
    HostTensor kernel = weights.apply(conv.kernelName());
    List<String> operands =
        List.of(
            onnx.transpose(floats(input), List.of(0, 3, 1, 2)),
            onnx.floats(kernel.shape(), kernel.values()),
            onnx.floats(conv.biasShape(), weights.apply(conv.biasName()).values()));
    String output =
        onnx.node("Conv", operands, OnnxGraph.window(conv.size(), conv.stride(), conv.padding()));
    return new Value(
        conv.name(), onnx.transpose(output, List.of(0, 2, 3, 1)), conv.outputs(), null);
  }

  /** With the channels last, a 1x1 convolution is a matrix product. */
  private String readOut(Conv conv, HostTensor kernel, float[] bias, Value input) {
    float[] transposed = new float[kernel.values().length];
    for (int i = 0; i < transposed.length; i++) {
      transposed[i] = kernel.values()[i % conv.outputs() * conv.inputs() + i / conv.outputs()];
    }
    String matrix = onnx.floats(List.of(conv.inputs(), conv.outputs()), transposed);
    String product = onnx.node("MatMul", List.of(floats(input), matrix));
    return onnx.node("Add", List.of(product, onnx.floats(conv.biasShape(), bias)));
  }

  /** Gives the channels that pad a packed input weights of zero. */
  private static HostTensor widened(HostTensor kernel, int inputs) {
    List<Integer> shape = kernel.shape();
    HostTensor wide = HostTensor.zeros(List.of(shape.get(0), inputs, shape.get(2), shape.get(3)));
    int before = kernel.values().length / shape.get(0);
    int after = wide.values().length / shape.get(0);
    for (int output = 0; output < shape.get(0); output++) {
      System.arraycopy(kernel.values(), output * before, wide.values(), output * after, before);
    }
    return wide;
  }

  @Override
  public Value leakyRelu(Value input) {
    return rectified(input, "leakyRelu", LEAKY_SLOPE);
  }

  @Override
  public Value relu(Value input) {
    return rectified(input, "relu", 0);
  }

  private Value rectified(Value input, String operation, float slope) {
    String name = Range.name(input.name(), operation);
    Message alpha = decimal("alpha", slope);
    if (input.range() == null) {
      return new Value(
          name, onnx.node("LeakyRelu", List.of(input.node()), alpha), input.channels(), null);
    }
    Bytes output = nodes.apply("QLinearLeakyRelu", List.of(bytes(input)), range(name), alpha);
    inFloats.put(output.node(), () -> onnx.node("LeakyRelu", List.of(floats(input)), alpha));
    return value(name, output, input.channels());
  }

  @Override
  public Value sigmoid(Value input) {
    return floatNode("Sigmoid", "sigmoid", List.of(input));
  }

  @Override
  public Value tanh(Value input) {
    return floatNode("Tanh", "tanh", List.of(input));
  }

  @Override
  public Value add(Value first, Value second) {
    if (first.range() == null || second.range() == null) {
      return floatNode("Add", "add", List.of(first, second));
    }
    String name = Range.name(second.name(), "add");
    Bytes sum = nodes.apply("QLinearAdd", List.of(bytes(first), bytes(second)), range(name));
    inFloats.put(sum.node(), () -> onnx.node("Add", List.of(floats(first), floats(second))));
    return value(name, sum, first.channels());
  }

  @Override
  public Value subtract(Value first, Value second) {
    return floatNode("Sub", "subtract", List.of(first, second));
  }

  @Override
  public Value multiply(Value first, Value second) {
    return floatNode("Mul", "multiply", List.of(first, second));
  }

  @Override
  public List<Value> split(Value input, int parts) {
    List<String> split = onnx.split(floats(input), CHANNEL_AXIS, parts);
    return IntStream.range(0, parts)
        .mapToObj(
            i ->
                new Value(
                    Range.name(input.name(), "part" + i),
                    split.get(i),
                    input.channels() / parts,
                    null))
        .toList();
  }

  /** A calibration gives maps that are joined one range, so that this only copies bytes. */
  @Override
  public Value concat(Value first, Value second) {
    String name = Range.name(second.name(), "concat");
    boolean plain = first.range() == null && second.range() == null;
    List<String> parts =
        plain
            ? List.of(first.node(), second.node())
            : List.of(bytes(first).node(), bytes(second).node());
    String joined = onnx.node("Concat", parts, integer("axis", CHANNEL_AXIS));
    return new Value(
        name, joined, first.channels() + second.channels(), plain ? null : range(name));
  }

  @Override
  public Value maxPool(Value input, int size) {
    Bytes map = bytes(input);
    String pooled =
        onnx.runtimeNode(
            "NhwcMaxPool", List.of(map.node()), OnnxGraph.window(size, 2, (size - 1) / 2));
    return new Value(Range.name(input.name(), "maxPool"), pooled, input.channels(), map.range());
  }

  @Override
  public Value resize(Value input, double factor) {
    String name = Range.name(input.name(), "resize" + factor);
    if (factor < 1) {
      return value(name, nodes.halved(bytes(input), input.channels()), input.channels());
    }
    if (input.range() != null) {
      return value(name, nodes.doubled(bytes(input), input.channels()), input.channels());
    }
    List<String> operands = List.of(input.node(), "", onnx.floats(List.of(4), 1, 2, 2, 1));
    return new Value(
        name, onnx.node("Resize", operands, text("mode", "linear")), input.channels(), null);
  }

  @Override
  public Value handOver(String name, Value map) {
    Bytes packed = bytes(map);
    handedOver.add(packed.node());
    return value(name, packed, map.channels());
  }

  private Value floatNode(String operator, String operation, List<Value> inputs) {
    Value last = inputs.get(inputs.size() - 1);
    String node = onnx.node(operator, inputs.stream().map(this::floats).toList());
    return new Value(Range.name(last.name(), operation), node, last.channels(), null);
  }

  private Bytes bytes(Value map) {
    Range range = map.range();
    return range != null
        ? new Bytes(map.node(), range)
        : quantised.computeIfAbsent(map.node(), node -> nodes.quantise(node, range(map.name())));
  }

  private String floats(Value map) {
    if (map.range() == null) {
      return map.node();
    }
    String node = inFloats.getOrDefault(map.node(), () -> nodes.dequantise(bytes(map))).get();
    inFloats.put(map.node(), () -> node);
    return node;
  }

  private static Value value(String name, Bytes map, int channels) {
    return new Value(name, map.node(), channels, map.range());
  }

  private Range range(String name) {
    Range range = calibration.get(name);
    if (range == null) {
      throw new BadInputException(
          "The model's calibration is damaged: it lacks " + name + ". Use --precision float.");
    }
    return range;
  }
}
