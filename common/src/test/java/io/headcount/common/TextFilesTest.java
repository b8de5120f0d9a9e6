package io.headcount.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void readsEveryEncodingAlike(Charset charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "café €\r\nb\rc\n";
    Path file = Files.writeString(folder.resolve("a.txt"), text, charset);

    assertThat(TextFiles.read(file)).isEqualTo("café €\nb\nc\n");
    try (BufferedReader reader = new BufferedReader(TextFiles.open(file))) {
      assertThat(reader.lines()).containsExactly("café €", "b", "c");
    }
  }

  @Test
  void readsAnEmptyFile() throws IOException {
    assertThat(TextFiles.read(Files.createFile(folder.resolve("empty")))).isEmpty();
  }

  @Test
  void saysWhyAFileCannotBeRead() throws IOException {
    Path workbook = Files.write(folder.resolve("a.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0});

    assertThatThrownBy(() -> TextFiles.read(workbook)).hasMessageEndingWith("is not a text file.");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("gone")))
        .hasMessageEndingWith("gone: there is no such file or folder.");
  }
}
