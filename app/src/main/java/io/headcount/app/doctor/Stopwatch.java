package io.headcount.app.doctor;

/** Times short work. */
final class Stopwatch {
  private Stopwatch() {}

  /**
   * The seconds of the quickest of some runs, which other work on the machine has held up least.
   */
  static double fastest(int runs, Runnable work) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      work.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    return least / 1e9;
  }
}
