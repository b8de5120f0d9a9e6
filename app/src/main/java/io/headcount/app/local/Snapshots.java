package io.headcount.app.local;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** The checkpoints and savepoints in a folder. */
public final class Snapshots {
  private static final String METADATA = "_metadata";

  private Snapshots() {}

  /** Returns the newest complete snapshot, and deletes what earlier jobs left beside it. */
  static Optional<Path> keepNewest(Path dir) throws IOException {
    Files.createDirectories(dir);
    Optional<Path> newest = newest(dir);
    try (DirectoryStream<Path> jobs = Files.newDirectoryStream(dir)) {
      for (Path job : jobs) {
        if (newest.filter(file -> file.startsWith(job)).isEmpty()) {
          FileUtils.deleteFileOrDirectory(job.toFile());
        }
      }
    }
    return newest;
  }

  /** Returns the newest complete snapshot, if the folder exists and has one. */
  public static Optional<Path> newest(Path dir) throws IOException {
    if (!Files.isDirectory(dir)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.find(dir, 4, (file, attributes) -> file.endsWith(METADATA))) {
      return files
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .map(Path::getParent);
    }
  }

  /** Flink's paths are not percent-encoded, so a {@code URI} would garble spaces and accents. */
  public static String uri(Path path) {
    return org.apache.flink.core.fs.Path.fromLocalFile(path.toFile()).toString();
  }
}
