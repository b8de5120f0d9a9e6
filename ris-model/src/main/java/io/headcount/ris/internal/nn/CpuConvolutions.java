package io.headcount.ris.internal.nn;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.convolutional.Conv2d;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.headcount.imaging.BadInputException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps PyTorch to the convolution libraries that work on this machine. On a virtual machine that
 * hides its cache sizes, oneDNN can lose part of a kernel whose channels do not fill its blocks,
 * and reports nothing. The blocks depend on the input, so no layer can be called safe in advance.
 */
final class CpuConvolutions {
  private static final Logger LOG = LoggerFactory.getLogger(CpuConvolutions.class);

  /** Counts that fill no block of 8, 16 or 32. */
  private static final int INPUTS = 21;

  private static final int OUTPUTS = 45;

  /** PyTorch does not hand a single small image to oneDNN. */
  private static final int IMAGES = 16;

  private static boolean vetted;

  private CpuConvolutions() {}

  /** Does its work once in a process, before any other convolution. */
  static synchronized void vet(Engine engine) {
    if (vetted) {
      return;
    }
    // It is never the best choice for these networks, and where it cannot start it warns each call.
    switchOff("_ZN2at7Context20setUserEnabledNNPACKEb");
    if (!giveKnownAnswers(engine)) {
      switchOff("_ZN2at7Context20setUserEnabledMkldnnEb");
      if (!giveKnownAnswers(engine)) {
        throw new BadInputException(
            "PyTorch computes wrong convolutions on this machine. If it is a virtual one, let it see"
                + " the processor's cache sizes.");
      }
      LOG.info("oneDNN fails its check on this machine, so PyTorch uses slower convolutions.");
    }
    vetted = true;
  }

  /** Which kernels are hit depends on their size, their order in memory and the processor. */
  private static boolean giveKnownAnswers(Engine engine) {
    try (NDManager scope = engine.newBaseManager(Device.cpu())) {
      return IntStream.of(1, 3)
          .allMatch(
              side ->
                  giveAProduct(scope, side, rows -> rows.reshape(-1, INPUTS, side, side))
                      && giveAProduct(
                          scope, side, rows -> Tensors.map(rows.reshape(-1, INPUTS), side, side)));
    }
  }

  /** On images of its kernel's size, a convolution is a matrix product. */
  private static boolean giveAProduct(NDManager scope, int side, UnaryOperator<NDArray> asMaps) {
    NDArray images = varied(scope, IMAGES, INPUTS * side * side);
    NDArray kernel = varied(scope, OUTPUTS, INPUTS * side * side);
    return Conv2d.conv2d(asMaps.apply(images), asMaps.apply(kernel))
        .head()
        .reshape(IMAGES, OUTPUTS)
        .allClose(images.matMul(kernel.transpose()), 0, 0.01, false);
  }

  private static NDArray varied(NDManager scope, int rows, int columns) {
    return scope.arange((float) rows * columns).sin().reshape(rows, columns);
  }

  /**
   * DJL has no way to {@code at::globalContext()}, so its setters are called by their C++ names.
   */
  private static void switchOff(String setter) {
    try {
      NativeLibrary torch = NativeLibrary.getInstance("torch_cpu");
      Pointer context = torch.getFunction("_ZN2at13globalContextEv").invokePointer(new Object[0]);
      torch.getFunction(setter).invokeVoid(new Object[] {context, (byte) 0});
    } catch (UnsatisfiedLinkError otherNames) {
      LOG.debug("This PyTorch has no {}", setter, otherNames);
    }
  }
}
