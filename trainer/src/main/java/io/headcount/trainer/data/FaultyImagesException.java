package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Some images of a data set cannot be used. The message has a line for each of the first few. */
public final class FaultyImagesException extends BadInputException {
  private static final long serialVersionUID = 1L;
  private static final int FAULTS_SHOWN = 20;

  private final String[] faults;
  private final int images;

  /** Reads each of so many images, and throws for all that {@code read} refuses. */
  static void check(int images, IntConsumer read) {
    List<String> faults =
        IntStream.range(0, images)
            .parallel()
            .mapToObj(index -> fault(index, read))
            .flatMap(Optional::stream)
            .toList();
    if (!faults.isEmpty()) {
      throw new FaultyImagesException(faults, images);
    }
  }

  private static Optional<String> fault(int index, IntConsumer read) {
    try {
      read.accept(index);
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private FaultyImagesException(List<String> faults, int images) {
    super(listing(faults, images, UnaryOperator.identity()));
    this.faults = faults.toArray(String[]::new);
    this.images = images;
  }

  /** The message, with each fault as {@code edit} words it. */
  public String listing(UnaryOperator<String> edit) {
    return listing(List.of(faults), images, edit);
  }

  private static String listing(List<String> faults, int images, UnaryOperator<String> edit) {
    List<String> lines = new ArrayList<>();
    lines.add(faults.size() + " of " + images + " images cannot be used:");
    faults.stream().limit(FAULTS_SHOWN).map(edit).forEach(lines::add);
    if (faults.size() > FAULTS_SHOWN) {
      lines.add("and " + (faults.size() - FAULTS_SHOWN) + " more.");
    }
    return String.join("\n  - ", lines);
  }
}
