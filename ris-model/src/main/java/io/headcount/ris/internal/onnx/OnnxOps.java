package io.headcount.ris.internal.onnx;

import static io.headcount.ris.internal.onnx.OnnxGraph.decimal;
import static io.headcount.ris.internal.onnx.OnnxGraph.integer;
import static io.headcount.ris.internal.onnx.OnnxGraph.text;

import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Ops;
import io.headcount.ris.internal.onnx.OnnxGraph.ElementType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The operations written down as ONNX nodes. A map is the name of the node that makes it. */
final class OnnxOps implements Ops<String> {

  private final OnnxGraph onnx = new OnnxGraph();
  private final Function<String, HostTensor> weights;
  private final Set<String> written = new HashSet<>();

  private OnnxOps(Function<String, HostTensor> weights) {
    this.weights = weights;
  }

  /** A model whose inputs and outputs have their channels last, as PyTorch's maps do in memory. */
  static byte[] export(Graph graph, Function<String, HostTensor> weights) {
    OnnxOps ops = new OnnxOps(weights);
    List<String> inputs =
        ops.inputs(graph, 3).stream()
            .map(input -> ops.onnx.transpose(input, List.of(0, 3, 1, 2)))
            .toList();
    for (String output : graph.apply(ops, inputs)) {
      ops.onnx.output(ops.onnx.transpose(output, List.of(0, 2, 3, 1)), ElementType.FLOAT);
    }
    return ops.onnx.toModel();
  }

  /** The same model in ONNX's own order, [batch, channels, rows, columns]. */
  static byte[] exportChannelsFirst(Graph graph, Function<String, HostTensor> weights) {
    OnnxOps ops = new OnnxOps(weights);
    graph.apply(ops, ops.inputs(graph, 1)).forEach(map -> ops.onnx.output(map, ElementType.FLOAT));
    return ops.onnx.toModel();
  }

  static String inputName(int index) {
    return "input" + index;
  }

  private List<String> inputs(Graph graph, int channelAxis) {
    List<Graph.Input> inputs = graph.inputs();
    return IntStream.range(0, inputs.size())
        .mapToObj(
            i -> onnx.input(inputName(i), ElementType.FLOAT, channelAxis, inputs.get(i).channels()))
        .toList();
  }

  @Override
  public String conv(Conv conv, String input) {
    List<String> inputs = List.of(input, weight(conv.kernelName()), weight(conv.biasName()));
    return window("Conv", inputs, conv.size(), conv.stride(), conv.padding());
  }

  @Override
  public String leakyRelu(String input) {
    return onnx.node("LeakyRelu", List.of(input), decimal("alpha", LEAKY_SLOPE));
  }

  @Override
  public String relu(String input) {
    return onnx.node("Relu", List.of(input));
  }

  @Override
  public String add(String first, String second) {
    return onnx.node("Add", List.of(first, second));
  }

  @Override
  public String sigmoid(String input) {
    return onnx.node("Sigmoid", List.of(input));
  }

  @Override
  public String tanh(String input) {
    return onnx.node("Tanh", List.of(input));
  }

  @Override
  public String subtract(String first, String second) {
    return onnx.node("Sub", List.of(first, second));
  }

  @Override
  public String multiply(String first, String second) {
    return onnx.node("Mul", List.of(first, second));
  }

  @Override
  public List<String> split(String input, int parts) {
    return onnx.split(input, 1, parts);
  }

  @Override
  public String concat(String first, String second) {
    return onnx.node("Concat", List.of(first, second), integer("axis", 1));
  }

  @Override
  public String maxPool(String input, int size) {
    return window("MaxPool", List.of(input), size, 2, (size - 1) / 2);
  }

  @Override
  public String resize(String input, double factor) {
    if (factor == 0.5) {
      // The same numbers, but the runtime can pool without leaving its blocked layout.
      return window("AveragePool", List.of(input), 2, 2, 0);
    }
    String scales = "scales" + factor;
    if (written.add(scales)) {
      onnx.constant(scales, List.of(4), 1, 1, (float) factor, (float) factor);
    }
    return onnx.node("Resize", List.of(input, "", scales), text("mode", "linear"));
  }

  private String window(String operator, List<String> inputs, int size, int stride, int padding) {
    return onnx.node(operator, inputs, OnnxGraph.window(size, stride, padding));
  }

  private String weight(String name) {
    if (written.add(name)) {
      HostTensor tensor = weights.apply(name);
      onnx.constant(name, tensor.shape(), tensor.values());
    }
    return name;
  }
}
