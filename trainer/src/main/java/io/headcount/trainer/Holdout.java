package io.headcount.trainer;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Sample;
import java.util.function.IntUnaryOperator;

/** A data set split in two, for when the user gives no validation images. */
public record Holdout(Dataset training, Dataset validation) {
  private static final int ONE_IN = 20;
  private static final int MOST = 200;

  /** Where each part's images are in the whole. */
  record Indices(int training, int validation, int period) {
    int ofTraining(int index) {
      return index + Math.min(validation, index / (period - 1));
    }

    int ofValidation(int index) {
      return index * period + period - 1;
    }
  }

  /** Holds out one image in twenty, evenly spaced; at least one and at most 200. */
  public static Holdout of(Dataset all) {
    Indices split = indices(all.size());
    return new Holdout(
        new Part(all, split.training(), split::ofTraining),
        new Part(all, split.validation(), split::ofValidation));
  }

  static Indices indices(int images) {
    if (images < 2) {
      throw new BadInputException(
          "One image cannot be split into training and validation; give more images.");
    }
    int held = Math.max(1, Math.min(MOST, images / ONE_IN));
    return new Indices(images - held, held, images / held);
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
