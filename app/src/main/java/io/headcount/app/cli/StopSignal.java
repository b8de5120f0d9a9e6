package io.headcount.app.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request that a command can follow in good order; a second signal
 * exits at once. A shutdown hook would not do, as Flink's own hooks tear the cluster down
 * meanwhile.
 */
public final class StopSignal implements AutoCloseable {
  private static final int INTERRUPTED_STATUS = 130;

  private final CountDownLatch raised = new CountDownLatch(1);
  private final Map<String, Object> earlierHandlers = new HashMap<>();

  /** Takes over the signals until closed. */
  public StopSignal() {
    try {
      MethodHandle raise =
          MethodHandles.lookup()
              .bind(this, "raise", MethodType.methodType(void.class, Object.class));
      Object handler = MethodHandleProxies.asInterfaceInstance(handlerType(), raise);
      for (String name : List.of("INT", "TERM")) {
        earlierHandlers.put(name, install(name, handler));
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JVM has no sun.misc.Signal", e);
    }
  }

  // By reflection, because javac's warning about sun.misc cannot be suppressed.
  private static Object install(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    Method handle = signal.getMethod("handle", signal, handlerType());
    return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }

  private static Class<?> handlerType() throws ClassNotFoundException {
    return Class.forName("sun.misc.SignalHandler");
  }

  void raise(Object signal) {
    if (isRaised()) {
      System.exit(INTERRUPTED_STATUS);
    }
    raised.countDown();
  }

  /** Returns whether the user has asked to stop. */
  public boolean isRaised() {
    return raised.getCount() == 0;
  }

  /** Waits up to the given time, and returns whether the user has asked to stop. */
  public boolean await(Duration time) throws InterruptedException {
    return raised.await(time.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Waits until the user asks to stop. */
  public void await() throws InterruptedException {
    raised.await();
  }

  @Override
  public void close() throws ReflectiveOperationException {
    for (Map.Entry<String, Object> earlier : earlierHandlers.entrySet()) {
      install(earlier.getKey(), earlier.getValue());
    }
  }
}
