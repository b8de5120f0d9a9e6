package io.headcount.ris.internal.image;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.internal.nn.Tensors;
import io.headcount.ris.internal.nn.Torch;

/**
 * Resizes with a tent filter that widens when shrinking, so that fine detail does not alias.
 * PyTorch has a vectorised one for bytes with the channels last.
 */
public final class Resizer {
  /** DJL's number for it; its bilinear interpolation always antialiases. */
  private static final int BILINEAR = 1;

  private static final NDManager HOST = Torch.manager("resizer", DeviceChoice.CPU, 0);

  private Resizer() {}

  public static View resize(View source, int width, int height) {
    if (source.width() == width && source.height() == height) {
      return source;
    }
    try (NDManager scope = HOST.newSubManager()) {
      long[] shape = {1, source.height(), source.width(), 3};
      NDArray resized =
          Tensors.filled(scope, DataType.UINT8, shape, bytes -> bytes.put(source.bgr()))
              .transpose(0, 3, 1, 2)
              .getNDArrayInternal()
              .interpolation(new long[] {height, width}, BILINEAR, false);
      byte[] bgr = new byte[width * height * 3];
      Tensors.cells(resized).toByteBuffer(true).get(bgr);
      return new View(bgr, width, height);
    }
  }
}
