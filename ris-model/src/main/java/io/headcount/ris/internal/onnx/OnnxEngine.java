package io.headcount.ris.internal.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Starts ONNX Runtime once for the process, with telemetry off and no files left behind. */
final class OnnxEngine {
  private static final Duration TIME_TO_EXIT = Duration.ofSeconds(3);
  private static final ExitGate GATE = new ExitGate();

  static final OrtEnvironment ENVIRONMENT = start();

  private OnnxEngine() {}

  /** Options for {@code threads} threads a call, the caller's included. */
  static OrtSession.SessionOptions options(int threads) throws OrtException {
    OrtSession.SessionOptions options = new OrtSession.SessionOptions();
    options.setIntraOpNumThreads(threads);
    // Between graphs the cores belong to PyTorch, Flink and the video decoders.
    options.addConfigEntry("session.intra_op.allow_spinning", "0");
    return options;
  }

  static OrtSession compile(byte[] model, OrtSession.SessionOptions options) throws OrtException {
    GATE.enter();
    try {
      return ENVIRONMENT.createSession(model, options);
    } finally {
      GATE.leave();
    }
  }

  /** Runs a session, which writes into {@code targets}; its other outputs are thrown away. */
  static void run(
      OrtSession session, Map<String, OnnxTensor> inputs, Map<String, OnnxTensor> targets)
      throws OrtException {
    Set<String> others = new HashSet<>(session.getOutputNames());
    others.removeAll(targets.keySet());
    GATE.enter();
    try {
      session.run(inputs, others, targets).close();
    } finally {
      GATE.leave();
    }
  }

  private static OrtEnvironment start() {
    try {
      OrtEnvironment environment =
          OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR);
      environment.setTelemetry(false);
      EnvironmentHold hold = new EnvironmentHold((long) runtimeField("ortApiHandle"));
      Runnable exit =
          () -> {
            GATE.shutFor(TIME_TO_EXIT);
            hold.release();
          };
      Runtime.getRuntime().addShutdownHook(new Thread(exit, "onnx-exit"));
      // The runtime leaves its folder at every exit, and 20 MB in it after a kill. Loaded
      // libraries no longer need their files, except on Windows, where deleting them just fails.
      File folder = unpackedLibraries();
      for (File library : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
        library.delete();
      }
      folder.delete();
      return environment;
    } catch (OrtException | ReflectiveOperationException e) {
      throw new IllegalStateException("ONNX Runtime cannot start", e);
    }
  }

  /** The temporary folder into which the runtime unpacks them. */
  static File unpackedLibraries() throws ReflectiveOperationException {
    return ((Path) runtimeField("tempDirectory")).toFile();
  }

  private static Object runtimeField(String name) throws ReflectiveOperationException {
    Field field = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField(name);
    field.setAccessible(true);
    return field.get(null);
  }
}
