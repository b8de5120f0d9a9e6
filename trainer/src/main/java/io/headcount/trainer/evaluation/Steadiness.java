package io.headcount.trainer.evaluation;

/** How far a figure is from the truth over a video, and how often it changes. Not thread-safe. */
public final class Steadiness {
  private int frames;
  private int changes;
  private int last;
  private long error;

  public void add(int value, int truth) {
    changes += frames > 0 && value != last ? 1 : 0;
    error += Math.abs(value - truth);
    last = value;
    frames++;
  }

  public int frames() {
    return frames;
  }

  public int changes() {
    return changes;
  }

  public double meanAbsoluteError() {
    return (double) error / frames;
  }
}
