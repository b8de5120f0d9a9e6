package io.headcount.trainer.data;

/** Labelled images in a fixed order, read from disk one at a time. Thread-safe. */
public interface Dataset {
  int size();

  /**
   * Reads one image and its labels.
   *
   * @throws io.headcount.imaging.BadInputException naming the file, if either is unusable
   */
  Sample load(int index);

  String name(int index);
}
