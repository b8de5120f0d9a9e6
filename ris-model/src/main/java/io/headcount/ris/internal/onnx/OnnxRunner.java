package io.headcount.ris.internal.onnx;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.onnx.ShapeOps.MapShape;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs an exported graph on ONNX Runtime, which reads and writes PyTorch's memory in place. */
final class OnnxRunner implements GraphRunner {
  private final Graph graph;
  private final OrtSession session;
  private final Map<String, DataType> outputTypes = new LinkedHashMap<>();

  OnnxRunner(Graph graph, byte[] model, int threads) {
    this.graph = graph;
    try (OrtSession.SessionOptions options = OnnxEngine.options(threads)) {
      // It would keep a plan for every frame size that it has met.
      options.setMemoryPatternOptimization(false);
      options.setCPUArenaAllocator(!graph.isOneOfMany());
      session = OnnxEngine.compile(model, options);
      session
          .getOutputInfo()
          .forEach(
              (name, node) -> {
                boolean bytes = ((TensorInfo) node.getInfo()).type == OnnxJavaType.UINT8;
                outputTypes.put(name, bytes ? DataType.UINT8 : DataType.FLOAT32);
              });
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime cannot compile the network", e);
    }
  }

  @Override
  public List<NDArray> run(List<NDArray> inputs) {
    try (Binding binding = new Binding(inputs)) {
      binding.execute();
      return binding.outputs;
    }
  }

  @Override
  public Loop loop(List<NDArray> inputs) {
    Binding binding = new Binding(inputs);
    List<FloatBuffer> outputs = binding.outputs.stream().map(Tensors::memory).toList();
    return new Loop() {
      @Override
      public List<FloatBuffer> run() {
        binding.execute();
        return outputs;
      }

      @Override
      public void close() {
        binding.close();
      }
    };
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime cannot free the network", e);
    }
  }

  /** Inputs and new outputs, as the runtime sees them. */
  private final class Binding implements AutoCloseable {
    private final List<NDArray> outputs = new ArrayList<>();
    private final Map<String, OnnxTensor> sources = new HashMap<>();
    private final Map<String, OnnxTensor> targets = new HashMap<>();

    Binding(List<NDArray> inputs) {
      NDArray first = inputs.get(0);
      Iterator<MapShape> shapes =
          graph
              .apply(
                  new ShapeOps(),
                  inputs.stream()
                      .map(map -> new MapShape(map.size(1), map.size(2), map.size(3)))
                      .toList())
              .iterator();
      for (int i = 0; i < inputs.size(); i++) {
        sources.put(OnnxOps.inputName(i), share(inputs.get(i).transpose(0, 2, 3, 1)));
      }
      outputTypes.forEach(
          (name, type) -> {
            MapShape map = shapes.next();
            NDArray output =
                first
                    .getManager()
                    .create(
                        new Shape(first.size(0), map.rows(), map.columns(), map.channels()), type);
            targets.put(name, share(output));
            outputs.add(output.transpose(0, 3, 1, 2));
          });
    }

    void execute() {
      try {
        OnnxEngine.run(session, sources, targets);
      } catch (OrtException e) {
        throw new IllegalStateException("ONNX Runtime failed on " + sources.values(), e);
      }
    }

    private OnnxTensor share(NDArray tensor) {
      OnnxJavaType type =
          tensor.getDataType() == DataType.UINT8 ? OnnxJavaType.UINT8 : OnnxJavaType.FLOAT;
      try {
        return OnnxTensor.createTensor(
            OnnxEngine.ENVIRONMENT, tensor.toByteBuffer(true), tensor.getShape().getShape(), type);
      } catch (OrtException e) {
        close();
        throw new IllegalStateException(
            "ONNX Runtime cannot take a map of " + tensor.getShape(), e);
      }
    }

    @Override
    public void close() {
      sources.values().forEach(OnnxTensor::close);
      targets.values().forEach(OnnxTensor::close);
    }
  }
}
