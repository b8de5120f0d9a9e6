package io.headcount.trainer.schedule;

/** The most recurrent steps that a scene is given: two at first, as in the paper, then more. */
public record Curriculum(int steps, int limit) {
  public static Curriculum upTo(int limit) {
    return new Curriculum(Math.min(2, limit), limit);
  }

  public boolean complete() {
    return steps == limit;
  }

  public Curriculum grown() {
    return new Curriculum(Math.min(limit, steps + 1), limit);
  }
}
