package io.headcount.connectors.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import io.headcount.connectors.video.FrameReader;
import io.headcount.imaging.Picture;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Mp4WriterTest {
  private static final Color ORANGE = new Color(230, 120, 20);

  @TempDir private Path folder;

  @Test
  void framesOfOddAndChangingSizeKeepTheirTimesAndColours() throws IOException {
    Path file = folder.resolve("a b.mp4");
    int[] millis = {0, 100, 150, 900};
    try (Mp4Writer writer = new Mp4Writer(file, 10)) {
      for (int i = 0; i < millis.length; i++) {
        writer.write(orange(65 + 30 * i, 49), Duration.ofMillis(millis[i]));
      }
      writer.finish();
    }

    assertThat(Files.readString(file, ISO_8859_1)).containsSubsequence("moov", "avcC", "mdat");
    try (FrameReader frames = FrameReader.open(file, note -> {})) {
      for (int time : millis) {
        assertThat(frames.next()).isTrue();
        assertThat(frames.position()).hasMillis(time);
        assertThat(frames.wholePicture())
            .extracting(Picture::width, Picture::height)
            .containsExactly(64, 48);
        Color colour = new Color(frames.wholePicture().pixels().getRGB(30, 20));
        assertThat(colour.getRed()).isCloseTo(ORANGE.getRed(), within(8));
        assertThat(colour.getBlue()).isCloseTo(ORANGE.getBlue(), within(8));
      }
      assertThat(frames.next()).isFalse();
    }
  }

  @Test
  void fileThatCannotBeMadeIsAnException() {
    try (Mp4Writer writer = new Mp4Writer(folder.resolve("missing/a.mp4"), 10)) {
      assertThatIOException().isThrownBy(() -> writer.write(orange(64, 48), Duration.ZERO));
    }
  }

  private static Picture orange(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    for (int i = 0; i < width * height; i++) {
      image.setRGB(i % width, i / width, ORANGE.getRGB());
    }
    return Picture.of(image);
  }
}
