package io.headcount.ris.internal.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.HostTensor;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The yardstick for benchmarks: a graph as ONNX Runtime's own users run one, in NCHW, with its
 * default memory arena, on an input that is ready and with outputs that nobody reads.
 */
public final class StockSession implements Runnable, AutoCloseable {
  private final OrtSession session;
  private final OnnxTensor input;

  /** The input is [batch, channels, rows, columns]. */
  public StockSession(
      Graph graph, Function<String, HostTensor> weights, HostTensor input, int threads) {
    List<Integer> shape = input.shape();
    try (OrtSession.SessionOptions options = OnnxEngine.options(threads)) {
      session = OnnxEngine.compile(OnnxOps.exportChannelsFirst(graph, weights), options);
      this.input =
          OnnxTensor.createTensor(
              OnnxEngine.ENVIRONMENT,
              FloatBuffer.wrap(input.values()),
              shape.stream().mapToLong(Integer::longValue).toArray());
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime cannot compile the yardstick", e);
    }
  }

  @Override
  public void run() {
    try {
      OnnxEngine.run(session, Map.of(OnnxOps.inputName(0), input), Map.of());
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime failed on the yardstick", e);
    }
  }

  @Override
  public void close() {
    try (input) {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException("ONNX Runtime cannot free the yardstick", e);
    }
  }
}
