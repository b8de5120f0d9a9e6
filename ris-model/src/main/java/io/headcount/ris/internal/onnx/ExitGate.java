package io.headcount.ris.internal.onnx;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Keeps native calls apart from the process's exit. Exiting destroys the runtime's globals, and a
 * call that is still under way then turns Ctrl-C into a segmentation fault.
 */
final class ExitGate {
  private static final int MAX_CALLS = Integer.MAX_VALUE;

  private final Semaphore calls = new Semaphore(MAX_CALLS, true);

  void enter() {
    calls.acquireUninterruptibly();
  }

  void leave() {
    calls.release();
  }

  /**
   * Waits for the calls under way, and holds new ones back. Only for a while, as another shutdown
   * hook may be waiting for the last frames.
   */
  void shutFor(Duration time) {
    calls.acquireUninterruptibly(MAX_CALLS);
    CompletableFuture.delayedExecutor(time.toMillis(), TimeUnit.MILLISECONDS)
        .execute(() -> calls.release(MAX_CALLS));
  }
}
