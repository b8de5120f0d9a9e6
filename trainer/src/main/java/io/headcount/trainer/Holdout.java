package io.headcount.trainer;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Sample;
import java.util.function.IntUnaryOperator;

/** A data set split in two, for when the user gives no validation images. */
public record Holdout(Dataset training, Dataset validation) {
  private static final int ONE_IN = 20;
  private static final int MOST = 200;

  /** Holds out one image in twenty, evenly spaced; at least one and at most 200. */
  public static Holdout of(Dataset all) {
    if (all.size() < 2) {
      throw new BadInputException(
          "One image cannot be split into training and validation; give validation images too.");
    }
    int held = Math.max(1, Math.min(MOST, all.size() / ONE_IN));
    int period = all.size() / held;
    return new Holdout(
        new Part(all, all.size() - held, index -> index + Math.min(held, index / (period - 1))),
        new Part(all, held, index -> index * period + period - 1));
  }

  private record Part(Dataset all, int size, IntUnaryOperator indexInAll) implements Dataset {
    @Override
    public Sample load(int index) {
      return all.load(indexInAll.applyAsInt(index));
    }

    @Override
    public String name(int index) {
      return all.name(indexInAll.applyAsInt(index));
    }
  }
}
