package io.headcount.connectors.ingest;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A feed on a thread of its own. */
final class Worker {
  private final Thread thread;
  private volatile boolean stopping;

  /** Starts at once. A failure is reported unless the worker was being stopped. */
  Worker(Feed work, Consumer<Throwable> onFailure) {
    thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (InterruptedException | RuntimeException | LinkageError e) {
                if (!stopping) {
                  onFailure.accept(e);
                }
              }
            },
            "ingest");
    // A name lookup cannot be interrupted, and must not keep the process alive.
    thread.setDaemon(true);
    thread.start();
  }

  boolean isDone() {
    return !thread.isAlive();
  }

  /** Interrupts them all, and returns whether they all ended in time. */
  static boolean stop(List<Worker> workers, Duration patience) {
    for (Worker worker : workers) {
      worker.stopping = true;
      worker.thread.interrupt();
    }
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      for (Worker worker : workers) {
        TimeUnit.NANOSECONDS.timedJoin(worker.thread, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return workers.stream().allMatch(Worker::isDone);
  }
}
