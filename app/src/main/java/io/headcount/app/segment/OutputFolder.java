package io.headcount.app.segment;

import io.headcount.common.AtomicFiles;
import io.headcount.common.FileErrors;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Names what is made from each source so that it replaces neither the source nor another's. */
final class OutputFolder {
  /** File systems allow 255 bytes a name, and a character can take four. */
  private static final int MAX_STEM = 58;

  private final Path folder;
  private final String suffix;
  private final Set<String> taken = new HashSet<>();

  OutputFolder(Path folder, String suffix) {
    this.folder = folder;
    this.suffix = suffix;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw FileErrors.cannotWrite(folder, e);
    }
  }

  /** A file's name without its extension. */
  static String stem(Path path) {
    Path name = path.toAbsolutePath().normalize().getFileName();
    return name == null ? "root" : name.toString().replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  Path fileFor(Path source, String extension) {
    int[] characters = stem(source).codePoints().limit(MAX_STEM).toArray();
    String stem = new String(characters, 0, characters.length);
    String name = stem + suffix + extension;
    for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "-" + copy + suffix + extension;
    }
    return folder.resolve(name);
  }

  void writePng(Path source, BufferedImage image) {
    Path file = fileFor(source, ".png");
    try {
      AtomicFiles.write(
          file,
          out -> {
            try (var buffered = new MemoryCacheImageOutputStream(out)) {
              ImageIO.write(image, "png", buffered);
            }
          });
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
  }
}
