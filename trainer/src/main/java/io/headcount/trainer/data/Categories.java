package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Chooses the class to learn among those that a set of labels names. */
final class Categories {
  private static final int SHOWN = 10;

  private Categories() {}

  /** Labellers type a class's name anew, in any case, keyboard and punctuation. */
  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .replaceAll("^[\\s\\p{Cntrl}]+|[\\s\\p{Cntrl}.,;]+$", "")
        .toLowerCase(Locale.ROOT);
  }

  /** Takes the names by their ids, and returns the ids to keep. */
  static Set<String> wanted(Map<String, String> names, String category, Path source) {
    Set<String> ids =
        names.entrySet().stream()
            .filter(entry -> plain(entry.getValue()).equals(plain(category)))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    if (!ids.isEmpty()) {
      return ids;
    }
    // Labels with one class need no flag to say which, whether it says "pedestrian" or "leaf".
    if (names.values().stream().map(Categories::plain).distinct().count() <= 1
        && category.equals(Datasets.PERSON)) {
      return names.keySet();
    }
    throw new BadInputException(
        "%s has no category \"%s\"; choose one with --category (%s)."
            .formatted(
                source,
                category,
                names.values().stream().limit(SHOWN).collect(Collectors.joining(", "))));
  }
}
