package io.headcount.ris.internal.onnx;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtLoggingLevel;
import java.lang.reflect.Method;

/**
 * A second reference to the runtime's native environment, which is freed with its last one. The
 * runtime's own shutdown hook drops the first without waiting for the calls that are using it.
 */
final class EnvironmentHold {
  private final long api;
  private final long handle;

  /** The Java API gives out only the one reference, hence the reflection. */
  EnvironmentHold(long api) throws ReflectiveOperationException {
    this.api = api;
    handle =
        (long)
            method("createHandle", long.class, int.class, String.class)
                .invoke(null, api, OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR.getValue(), "headcount");
  }

  void release() throws ReflectiveOperationException {
    method("close", long.class, long.class).invoke(null, api, handle);
  }

  private static Method method(String name, Class<?>... parameters) throws NoSuchMethodException {
    Method method = OrtEnvironment.class.getDeclaredMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }
}
