package io.headcount.trainer.data;

import io.headcount.common.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** File names, compared as Windows and macOS compare them. */
final class FileNames {
  private FileNames() {}

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** The name without its extension. */
  static String stem(Path file) {
    String name = name(file);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** The extension in lower case, or nothing. */
  static String extension(Path file) {
    return fold(name(file).substring(stem(file).length())).replace(".", "");
  }

  /** One spelling for names that differ only in case, or in how accents and spaces are encoded. */
  static String fold(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  static Path parent(Path file) {
    Path parent = file.getParent();
    if (parent != null && !file.endsWith("..") && !file.endsWith(".")) {
      return parent;
    }
    Path absolute = file.toAbsolutePath().normalize();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  /** A folder's files in order, without hidden ones; none if there is no such folder. */
  static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(f -> !name(f).startsWith(".") && Files.isRegularFile(f))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    }
  }
}
