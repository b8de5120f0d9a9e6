package io.headcount.ris.internal.onnx;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.TorchOps;
import io.headcount.ris.internal.onnx.ShapeOps.MapShape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a graph on ONNX Runtime, which fuses each convolution with its activation and keeps maps in
 * a blocked layout between layers. It reads and writes PyTorch's memory in place.
 */
public final class OnnxRunner implements GraphRunner {
  private final Graph graph;
  private final OrtSession session;
  private final List<String> outputNames;

  /**
   * Compiles the graph with the weights as they are now.
   *
   * @param threads those of one call, its caller included
   */
  public OnnxRunner(Graph graph, TorchOps ops, int threads) {
    this.graph = graph;
    byte[] model = OnnxOps.export(graph, name -> HostTensor.of(ops.weight(name)));
    try (OrtSession.SessionOptions options = OnnxEngine.options(threads)) {
      // It would keep a plan for every frame size and window count that it has met.
      options.setMemoryPatternOptimization(false);
      session = OnnxEngine.compile(model, options);
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime cannot compile the network", e);
    }
    outputNames = List.copyOf(session.getOutputNames());
  }

  @Override
  public List<NDArray> run(List<NDArray> inputs) {
    NDArray first = inputs.get(0);
    List<MapShape> shapes =
        inputs.stream().map(map -> new MapShape(map.size(1), map.size(2), map.size(3))).toList();
    List<NDArray> outputs =
        graph.apply(new ShapeOps(), shapes).stream()
            .map(map -> new Shape(first.size(0), map.rows(), map.columns(), map.channels()))
            .map(shape -> first.getManager().create(shape))
            .toList();
    Map<String, OnnxTensor> sources = new HashMap<>();
    Map<String, OnnxTensor> targets = new HashMap<>();
    try {
      for (int i = 0; i < inputs.size(); i++) {
        sources.put(OnnxOps.inputName(i), share(inputs.get(i).transpose(0, 2, 3, 1)));
      }
      for (int i = 0; i < outputs.size(); i++) {
        targets.put(outputNames.get(i), share(outputs.get(i)));
      }
      OnnxEngine.run(session, sources, targets);
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime failed on " + first.getShape(), e);
    } finally {
      sources.values().forEach(OnnxTensor::close);
      targets.values().forEach(OnnxTensor::close);
    }
    return outputs.stream().map(map -> map.transpose(0, 3, 1, 2)).toList();
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime cannot free the network", e);
    }
  }

  private static OnnxTensor share(NDArray tensor) throws OrtException {
    return OnnxTensor.createTensor(
        OnnxEngine.ENVIRONMENT,
        tensor.toByteBuffer(true).asFloatBuffer(),
        tensor.getShape().getShape());
  }
}
