package io.headcount.ris.internal.nn;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.convolutional.Conv2d;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.headcount.imaging.BadInputException;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps PyTorch to the convolution libraries that work on this machine. On a virtual machine that
 * hides its cache sizes, oneDNN can lose part of a kernel whose channels do not fill its blocks,
 * and reports nothing. The blocks depend on the input, so no layer can be called safe in advance.
 */
public final class CpuConvolutions {
  private static final Logger LOG = LoggerFactory.getLogger(CpuConvolutions.class);

  /** Counts that fill no block of 8, 16 or 32. */
  private static final int INPUTS = 21;

  private static final int OUTPUTS = 45;

  /** PyTorch does not hand a single small image to oneDNN. */
  private static final int IMAGES = 16;

  private static final String NNPACK = "_ZN2at7Context20setUserEnabledNNPACKEb";
  private static final String ONE_DNN = "_ZN2at7Context20setUserEnabledMkldnnEb";

  private static boolean vetted;
  private static volatile boolean withoutOneDnn;

  /** How to run one computation, of fixed shapes, as fast as is known to be right. */
  public record Proof(boolean needsOneDnnBack) {
    /** The switch is the whole process's, so no other thread may run a model meanwhile. */
    public <T> T run(Supplier<T> computation) {
      if (!needsOneDnnBack) {
        return computation.get();
      }
      enable(ONE_DNN, true);
      try {
        return computation.get();
      } finally {
        enable(ONE_DNN, false);
      }
    }
  }

  private CpuConvolutions() {}

  /** Does its work once in a process, before any other convolution. */
  static synchronized void vet(Engine engine) {
    if (vetted) {
      return;
    }
    // It is never the best choice for these networks, and where it cannot start it warns each call.
    enable(NNPACK, false);
    if (!giveKnownAnswers(engine)) {
      enable(ONE_DNN, false);
      withoutOneDnn = true;
      if (!giveKnownAnswers(engine)) {
        throw new BadInputException(
            "PyTorch computes wrong convolutions on this machine. If it is a virtual one, let it see"
                + " the processor's cache sizes.");
      }
      LOG.info("oneDNN fails its check on this machine, so PyTorch uses slower convolutions.");
    }
    vetted = true;
  }

  /**
   * Where oneDNN was switched off, finds out whether it gives the right results for one computation
   * all the same. It is worth a third of a training step's time.
   */
  public static Proof prove(Supplier<List<float[]>> computation) {
    if (!withoutOneDnn) {
      return new Proof(false);
    }
    List<float[]> plain = computation.get();
    List<float[]> fast = new Proof(true).run(computation);
    return new Proof(
        IntStream.range(0, plain.size()).allMatch(i -> agree(plain.get(i), fast.get(i))));
  }

  private static boolean agree(float[] expected, float[] actual) {
    double size = 0;
    double error = 0;
    for (int i = 0; i < expected.length; i++) {
      size += Math.abs(expected[i]);
      error += Math.abs(expected[i] - actual[i]);
    }
    return error <= 0.005 * size;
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
  private static void enable(String setter, boolean on) {
    try {
      NativeLibrary torch = NativeLibrary.getInstance("torch_cpu");
      Pointer context = torch.getFunction("_ZN2at13globalContextEv").invokePointer(new Object[0]);
      torch.getFunction(setter).invokeVoid(new Object[] {context, (byte) (on ? 1 : 0)});
    } catch (UnsatisfiedLinkError otherNames) {
      LOG.debug("This PyTorch has no {}", setter, otherNames);
    }
  }
}
