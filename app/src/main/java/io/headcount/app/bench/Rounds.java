package io.headcount.app.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Times tasks in turn, round after round, so that a machine's changing mood hits all alike. */
final class Rounds {
  /** A task, which is told the round's number, and its mean time. */
  static final class Task {
    private final IntConsumer work;
    private long nanos;
    private int runs;

    private Task(IntConsumer work) {
      this.work = work;
    }

    double millis() {
      return nanos / 1e6 / runs;
    }
  }

  private final List<Task> tasks = new ArrayList<>();

  Task add(IntConsumer work) {
    Task task = new Task(work);
    tasks.add(task);
    return task;
  }

  /** Lets the JIT compiler and the engines' kernel caches settle. */
  void warmUp(int rounds) {
    for (int round = 0; round < rounds; round++) {
      for (Task task : tasks) {
        task.work.accept(round);
      }
    }
  }

  void measure(int rounds) {
    for (int round = 0; round < rounds; round++) {
      for (Task task : tasks) {
        long start = System.nanoTime();
        task.work.accept(round);
        task.nanos += System.nanoTime() - start;
        task.runs++;
      }
    }
  }
}
