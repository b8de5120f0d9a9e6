package io.headcount.ris.internal.bench;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.imaging.Picture;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.Precision;
import io.headcount.ris.internal.fcn.Fcn;
import io.headcount.ris.internal.fcn.ImageBatch;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.model.Blueprint;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Ops;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.ris.internal.nn.TorchOps;
import io.headcount.ris.internal.onnx.OnnxCompiler;
import io.headcount.ris.internal.onnx.ShapeOps;
import io.headcount.ris.internal.onnx.StockSession;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** One graph with its weights and one input, ready to run on one CPU thread in three ways. */
public final class GraphWorkload implements AutoCloseable {
  private static final Conv LARGE = new Conv("large", 256, 256, 3, 1);
  private static final int LARGE_SIDE = 56;

  private final NDManager manager = Torch.manager("bench", DeviceChoice.CPU, 0);
  private final NDArray input;
  private final NDArray shippedInput;
  private final GraphRunner fused;
  private final GraphRunner eager;
  private final StockSession stock;
  private final long multiplyAdds;

  private GraphWorkload(
      Graph graph,
      Map<String, HostTensor> weights,
      Compiler compiler,
      BiFunction<NDManager, Compiler, NDArray> makeInput) {
    Torch.useThreads(1);
    input = makeInput.apply(manager, Compiler.EAGER);
    shippedInput = makeInput.apply(manager, compiler);
    TorchOps ops = new TorchOps(manager, weights, true);
    fused = compiler.compile(graph, ops);
    eager = map -> graph.apply(ops, map);
    stock =
        StockSession.of(
            graph, name -> Objects.requireNonNull(weights.get(name)), HostTensor.of(input));
    ShapeOps shapes = new ShapeOps();
    graph.apply(
        shapes, List.of(new ShapeOps.MapShape(input.size(1), input.size(2), input.size(3))));
    multiplyAdds = shapes.multiplyAdds();
  }

  /** A model's FCN on its first view of a picture. */
  public static GraphWorkload fcn(ModelFile model, Precision precision, Picture picture) {
    Fcn fcn = new Blueprint(model.architecture()).fcn();
    View view = View.of(picture).fitted(model.architecture().views().get(0));
    return new GraphWorkload(
        fcn,
        model.weights(),
        OnnxCompiler.of(precision, model.architecture().calibration(), 1),
        (owner, compiler) -> ImageBatch.of(owner, List.of(view), fcn, compiler));
  }

  /** Two 3x3 convolutions of 256 channels, a shape on which a CPU comes closest to its peak. */
  public static GraphWorkload largeConvolutions() {
    Graph graph =
        new Graph() {
          @Override
          public List<Input> inputs() {
            return List.of(new Input("map", LARGE.inputs(), false));
          }

          @Override
          public <T> List<T> apply(Ops<T> ops, List<T> maps) {
            return List.of(ops.conv(LARGE, ops.conv(LARGE, maps.get(0))));
          }
        };
    return new GraphWorkload(
        graph,
        Map.of(
            LARGE.kernelName(),
            filled(LARGE.kernelShape()),
            LARGE.biasName(),
            filled(LARGE.biasShape())),
        OnnxCompiler.inFloats(1),
        (owner, compiler) -> {
          HostTensor cells = filled(List.of(LARGE_SIDE, LARGE_SIDE, LARGE.inputs()));
          return Tensors.of(owner, cells.values(), 1, LARGE_SIDE, LARGE_SIDE, LARGE.inputs())
              .transpose(0, 3, 1, 2);
        });
  }

  public long multiplyAdds() {
    return multiplyAdds;
  }

  /** As the product runs it on a CPU. */
  public void runAsShipped() {
    run(fused, shippedInput);
  }

  /** In PyTorch, a call for each operation, with the channels last. */
  public void runEagerly() {
    run(eager, input);
  }

  /** In a {@link StockSession}. */
  public void runOnStockOnnxRuntime() {
    stock.run();
  }

  @Override
  public void close() {
    stock.close();
    fused.close();
    manager.close();
  }

  private void run(GraphRunner runner, NDArray map) {
    try (NDManager scope = manager.newSubManager()) {
      map.tempAttach(scope);
      runner.run(List.of(map));
    }
  }

  private static HostTensor filled(List<Integer> shape) {
    HostTensor tensor = HostTensor.zeros(shape);
    Arrays.fill(tensor.values(), 0.01f);
    return tensor;
  }
}
