package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds the image that a label file names. The name may be a path on the labeller's machine, differ
 * in case, or lack its extension. Thread-safe.
 */
final class ImageFinder {
  private final List<Path> folders;
  private final Map<Path, Map<String, List<Path>>> listings = new ConcurrentHashMap<>();

  /** Looks in these folders, in this order. */
  ImageFinder(List<Path> folders) {
    this.folders = List.copyOf(folders);
  }

  Path require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new BadInputException("The image " + name + " is not in " + folders.get(0) + "."));
  }

  Optional<Path> find(String name) {
    String path = name.replace('\\', '/');
    int start = 0;
    // The longest tail of the path wins, so that a/1.jpg and b/1.jpg stay apart.
    do {
      for (Path folder : folders) {
        Optional<Path> file = exactly(folder, path.substring(start));
        if (file.isPresent()) {
          return file;
        }
      }
      start = path.indexOf('/', start) + 1;
    } while (start > 0);
    return loosely(FileNames.fold(path.substring(path.lastIndexOf('/') + 1)));
  }

  private static Optional<Path> exactly(Path folder, String path) {
    try {
      return Optional.of(folder.resolve(path)).filter(Files::isRegularFile);
    } catch (InvalidPathException notOfThisSystem) {
      return Optional.empty();
    }
  }

  private Optional<Path> loosely(String folded) {
    for (Path folder : folders) {
      List<Path> matches =
          listings.computeIfAbsent(folder, ImageFinder::index).getOrDefault(folded, List.of());
      if (matches.size() > 1) {
        throw new BadInputException(
            "The name " + folded + " fits both " + matches.get(0) + " and " + matches.get(1) + ".");
      }
      if (matches.size() == 1) {
        return Optional.of(matches.get(0));
      }
    }
    return Optional.empty();
  }

  private static Map<String, List<Path>> index(Path folder) {
    Map<String, List<Path>> index = new HashMap<>();
    for (Path file : FileNames.list(folder)) {
      if (ImageDecoder.hasImageExtension(file)) {
        for (String key : List.of(FileNames.name(file), FileNames.stem(file))) {
          index.computeIfAbsent(FileNames.fold(key), unused -> new ArrayList<>()).add(file);
        }
      }
    }
    return index;
  }
}
