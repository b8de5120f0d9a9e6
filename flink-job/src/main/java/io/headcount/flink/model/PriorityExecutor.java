package io.headcount.flink.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;

/**
 * Runs urgent tasks before the others. One of the others still runs after every few, as a file that
 * made no progress at all would hold up checkpoints, and lose its frames to their retention.
 */
final class PriorityExecutor implements Executor {
  static final int URGENT_IN_A_ROW = 7;

  private final Executor threads;
  private final Deque<Runnable> urgent = new ArrayDeque<>();
  private final Deque<Runnable> others = new ArrayDeque<>();
  private int passedOver;

  PriorityExecutor(Executor threads) {
    this.threads = threads;
  }

  @Override
  public void execute(Runnable task) {
    queue(others, task);
  }

  void executeFirst(Runnable task) {
    queue(urgent, task);
  }

  private synchronized void queue(Deque<Runnable> queue, Runnable task) {
    threads.execute(() -> next().run());
    queue.addLast(task);
  }

  private synchronized Runnable next() {
    if (others.isEmpty()) {
      return urgent.removeFirst();
    }
    if (!urgent.isEmpty() && passedOver < URGENT_IN_A_ROW) {
      passedOver++;
      return urgent.removeFirst();
    }
    passedOver = 0;
    return others.removeFirst();
  }
}
