package io.headcount.trainer;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Tells the user now and then how far a run is, and how long the rest will take. */
public final class Progress {
  private static final Duration EVERY = Duration.ofSeconds(20);

  private final PrintWriter out;
  private final String unit;
  private final int firstStep;
  private final int steps;
  private final long start = System.nanoTime();
  private Duration told = Duration.ZERO;

  /** The unit is what one step is called. */
  public Progress(PrintWriter out, String unit, int firstStep, int steps) {
    this.out = out;
    this.unit = unit;
    this.firstStep = firstStep;
    this.steps = steps;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** Prints a line if it is time for one. */
  public void reached(int step, String detail) {
    Duration elapsed = elapsed();
    if (step == steps || elapsed.minus(told).compareTo(EVERY) >= 0) {
      told = elapsed;
      Duration left = elapsed.dividedBy(step - firstStep).multipliedBy(steps - step);
      out.printf(
          Locale.ROOT,
          "%s %d of %d, %s, %d:%02d:%02d left%n",
          unit,
          step,
          steps,
          detail,
          left.toHours(),
          left.toMinutesPart(),
          left.toSecondsPart());
      out.flush();
    }
  }
}
