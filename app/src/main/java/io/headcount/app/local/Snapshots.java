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
final class Snapshots {
  private static final String METADATA = "_metadata";

  private Snapshots() {}

  /** Returns the newest complete snapshot, and deletes what earlier jobs left beside it. */
  static Optional<Path> keepNewest(Path dir) throws IOException {
    Files.createDirectories(dir);
    Optional<Path> newest;
    try (Stream<Path> files = Files.find(dir, 3, (file, attributes) -> file.endsWith(METADATA))) {
      newest = files.max(Comparator.comparingLong(file -> file.toFile().lastModified()));
    }
    try (DirectoryStream<Path> jobs = Files.newDirectoryStream(dir)) {
      for (Path job : jobs) {
        if (newest.filter(file -> file.startsWith(job)).isEmpty()) {
          FileUtils.deleteFileOrDirectory(job.toFile());
        }
      }
    }
    return newest.map(Path::getParent);
  }
}
