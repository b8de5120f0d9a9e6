package io.headcount.ris.internal.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Numbers in Java's memory, row-major. */
@SuppressWarnings("ArrayRecordComponent")
public record HostTensor(List<Integer> shape, float[] values) {
  public static HostTensor zeros(List<Integer> shape) {
    return new HostTensor(shape, new float[shape.stream().reduce(1, Math::multiplyExact)]);
  }

  /** A copy of the numbers, big-endian. */
  public ByteBuffer bytes() {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.asFloatBuffer().put(values);
    return bytes;
  }

  /** Copies a tensor without leaving anything behind in its manager. */
  public static HostTensor of(NDArray tensor) {
    try (NDManager scope = tensor.getManager().newSubManager()) {
      NDArray alias = tensor.stopGradient();
      alias.attach(scope);
      List<Integer> shape =
          Arrays.stream(tensor.getShape().getShape()).mapToObj(Math::toIntExact).toList();
      return new HostTensor(shape, Tensors.floats(alias));
    }
  }
}
