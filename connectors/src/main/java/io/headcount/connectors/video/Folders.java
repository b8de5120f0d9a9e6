package io.headcount.connectors.video;

import io.headcount.common.FileErrors;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Capture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds out what in a folder can be played. */
final class Folders {
  private Folders() {}

  static FrameReader open(Path folder, Capture capture, Consumer<String> notes) {
    List<Path> images = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    List<String> strays = new ArrayList<>();
    for (Path file : list(folder)) {
      try {
        (ImageFrames.isImage(file) ? images : others).add(file);
      } catch (BadInputException e) {
        strays.add("Passed over: " + e.getMessage());
      }
    }
    FrameReader reader;
    if (images.isEmpty()) {
      reader = new VideoFolder(folder, others, capture, notes);
    } else {
      reader = new ImageFrames(images, capture);
      others.forEach(
          file ->
              strays.add(
                  "Passed over: %s is not an image, and videos play only from a folder without images."
                      .formatted(file)));
    }
    strays.forEach(notes);
    return reader;
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted(Comparator.comparing(Path::toString, NaturalOrder::compare)).toList();
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    }
  }
}
