package io.headcount.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void createsFoldersAndReplacesContent() throws IOException {
    Path file = folder.resolve("new/model");

    AtomicFiles.write(file, out -> out.write('a'));
    AtomicFiles.write(
        file,
        out -> {
          out.write('b');
          out.close();
        });

    assertThat(file).hasContent("b");
    assertThat(file.getParent().toFile().list()).containsExactly("model");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    AtomicFiles.Writer failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };

    assertThatIOException().isThrownBy(() -> AtomicFiles.write(file, failing));

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model");
  }
}
