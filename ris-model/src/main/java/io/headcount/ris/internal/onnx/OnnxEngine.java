package io.headcount.ris.internal.onnx;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Objects;

/** Starts ONNX Runtime once for the process, with telemetry off and no files left behind. */
final class OnnxEngine {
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

  /** The temporary folder into which the runtime unpacks its libraries. */
  static Path unpackedTo() throws ReflectiveOperationException {
    Field folder = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
    folder.setAccessible(true);
    return (Path) folder.get(null);
  }

  private static OrtEnvironment start() {
    try {
      OrtEnvironment environment =
          OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR);
      environment.setTelemetry(false);
      // The runtime leaves this folder at every exit, and 20 MB in it after a kill. Loaded
      // libraries no longer need their files, except on Windows, where deleting them just fails.
      File folder = unpackedTo().toFile();
      for (File library : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
        library.delete();
      }
      folder.delete();
      return environment;
    } catch (OrtException | ReflectiveOperationException e) {
      throw new IllegalStateException("ONNX Runtime cannot start", e);
    }
  }
}
