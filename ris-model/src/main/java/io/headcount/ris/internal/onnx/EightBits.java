package io.headcount.ris.internal.onnx;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Range;
import io.headcount.ris.internal.onnx.ByteNodes.Bytes;
import io.headcount.ris.internal.onnx.OnnxGraph.ElementType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * Finds out, from known answers, what this processor makes of 8-bit convolutions.
 *
 * <p>With VNNI or ARM's dot products, signed weights are fast and exact. Other x86 processors add
 * pairs of their products in 16 bits, which large values overflow. There unsigned weights are
 * exact, but take as many instructions as floats do.
 */
final class EightBits {
  private static final int CHANNELS = 32;
  private static final int SIDE = 9;
  private static final Range INPUT = new Range(0, 255);

  private static final Map<Boolean, Boolean> EXACT = new ConcurrentHashMap<>();

  private EightBits() {}

  static boolean areExact(boolean signedWeights) {
    return EXACT.computeIfAbsent(
        signedWeights, signed -> givesKnownAnswers(signed, 1) && givesKnownAnswers(signed, 3));
  }

  /**
   * The largest bytes times the largest weights, of which each output has another share negative.
   */
  private static boolean givesKnownAnswers(boolean signed, int size) {
    int each = CHANNELS * size * size;
    HostTensor kernel = HostTensor.zeros(List.of(CHANNELS, CHANNELS, size, size));
    for (int i = 0; i < kernel.values().length; i++) {
      kernel.values()[i] = i % each / (size * size) < i / each ? -1 : 1;
    }
    Range sums = new Range(-INPUT.high() * each, INPUT.high() * each);
    OnnxGraph onnx = new OnnxGraph();
    Bytes input =
        new Bytes(
            onnx.input(OnnxOps.inputName(0), ElementType.UINT8, ByteNodes.CHANNEL_AXIS, CHANNELS),
            INPUT);
    ByteNodes nodes = new ByteNodes(onnx, signed);
    onnx.output(
        nodes
            .convolve(input, kernel, new float[CHANNELS], sums, OnnxGraph.window(size, 1, 0))
            .node(),
        ElementType.UINT8);
    try {
      ByteBuffer answers = run(onnx.toModel(), SIDE - size + 1);
      return IntStream.range(0, answers.capacity())
          .allMatch(
              i -> {
                float sum = INPUT.high() * size * size * (CHANNELS - 2 * (i % CHANNELS));
                return Math.abs((answers.get(i) & 0xff) - sums.level(sum)) <= 1;
              });
    } catch (OrtException e) {
      LoggerFactory.getLogger(EightBits.class).debug("No 8-bit convolutions here", e);
      return false;
    }
  }

  private static ByteBuffer run(byte[] model, int outputSide) throws OrtException {
    ByteBuffer input = ByteBuffer.allocateDirect(SIDE * SIDE * CHANNELS);
    IntStream.range(0, input.capacity()).forEach(i -> input.put(i, (byte) 255));
    ByteBuffer output = ByteBuffer.allocateDirect(outputSide * outputSide * CHANNELS);
    try (OrtSession.SessionOptions options = OnnxEngine.options(1);
        OrtSession session = OnnxEngine.compile(model, options);
        OnnxTensor source = tensor(input, SIDE);
        OnnxTensor target = tensor(output, outputSide)) {
      OnnxEngine.run(
          session,
          Map.of(OnnxOps.inputName(0), source),
          Map.of(session.getOutputNames().iterator().next(), target));
    }
    return output;
  }

  private static OnnxTensor tensor(ByteBuffer bytes, int side) throws OrtException {
    return OnnxTensor.createTensor(
        OnnxEngine.ENVIRONMENT, bytes, new long[] {1, side, side, CHANNELS}, OnnxJavaType.UINT8);
  }
}
