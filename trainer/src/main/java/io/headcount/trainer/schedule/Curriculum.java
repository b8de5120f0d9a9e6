package io.headcount.trainer.schedule;

/** The most recurrent steps that a scene is given: two at first, as in the paper, then more. */
public record Curriculum(int steps, int limit) {
  public static Curriculum upTo(int limit) {
    return new Curriculum(Math.min(2, limit), limit);
  }

  public boolean complete() {
    return steps == limit;
  }

  /** Where it stands at this share of its way, from 0 to 1. */
  public Curriculum at(double share) {
    int first = upTo(limit).steps();
    return new Curriculum(first + (int) (share * (limit - first)), limit);
  }

  public Curriculum grown() {
    return new Curriculum(Math.min(limit, steps + 1), limit);
  }
}
