package io.headcount.connectors.video;

import io.headcount.common.FileErrors;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Capture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out what in a folder can be played. */
final class Folders {
  private Folders() {}

  static FrameReader open(Path folder, Capture capture, Consumer<String> notes) {
    List<Path> images = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    List<String> strays = new ArrayList<>();
    for (Path file : inOrder(list(folder), capture.start())) {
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

  /** Names with a UTC offset do not sort by their times in the hour when the clocks go back. */
  private static List<Path> inOrder(List<Path> files, Capture.@Nullable Start start) {
    if (start == null || start.time() != null) {
      return files;
    }
    Map<Path, Instant> times = new HashMap<>();
    for (Path file : files) {
      RecordingClock.timeIn(String.valueOf(file.getFileName()), start.zone())
          .ifPresent(time -> times.put(file, time));
    }
    return files.stream()
        .sorted(Comparator.comparing(file -> times.getOrDefault(file, Instant.MAX)))
        .toList();
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted(Comparator.comparing(Path::toString, NaturalOrder::compare)).toList();
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    }
  }
}
