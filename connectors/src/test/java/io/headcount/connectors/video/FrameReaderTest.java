package io.headcount.connectors.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.headcount.common.Placement;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameReaderTest {
  private static final int[] QUARTERS = {0xff0000, 0x00ff00, 0x0000ff, 0x808080};

  @TempDir Path dir;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.mp4",
        "turned-90.mp4",
        "turned-180.mp4",
        "turned-270.mp4",
        "mirrored.mp4",
        "hevc-10-bit.mp4",
        "bt709.mp4",
        "variable-rate.mkv",
        "motion.mjpeg"
      })
  void everyKindOfVideoGivesTheSameUprightPicture(String name) throws IOException {
    try (FrameReader reader = open(clip(name, name))) {
      assertThat(reader.isVideo()).isTrue();
      assertThat(reader.next()).isTrue();
      assertQuarters(reader.wholePicture(), 128, 96);
      assertQuarters(ImageDecoder.decode(reader.encode(1280).image()), 128, 96);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"two words.MP4", "wrong.jpg", "no-extension", "100%d #1.avi"})
  void aVideoIsKnownByItsContent(String name) throws IOException {
    assertThat(positions(clip("plain.mp4", name))).hasSize(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.mp4", "motion.mjpeg"})
  void aVideoIsKnownWithoutReadingItAll(String name) throws IOException {
    Path video = clip(name, name);
    assertThat(ImageFrames.isImage(video)).isFalse();
    Files.write(video, new byte[16 << 20], StandardOpenOption.APPEND);

    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(ImageFrames.isImage(video)).isFalse();
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1 << 20);
  }

  @Test
  void aPathMayHaveAccents() throws IOException {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "needs a UTF-8 locale");
    assertThat(positions(clip("plain.mp4", "entrée 入口 📷.mp4"))).hasSize(20);
  }

  @Test
  void variableRateFramesKeepTheirOwnTimes() throws IOException {
    assertThat(positions(clip("variable-rate.mkv", "v.mkv")))
        .containsExactly(0L, 100L, 400L, 900L, 1600L);
  }

  @Test
  void sizePixelFormatAndClockMayChangeInMidStream() throws IOException {
    Path clip = clip("changing.ts", "changing.ts");
    try (FrameReader reader = open(clip)) {
      for (int frame = 0; frame < 10; frame++) {
        assertThat(reader.next()).isTrue();
        int width = frame < 5 ? 128 : 256;
        int height = frame < 5 ? 96 : 144;
        assertQuarters(reader.wholePicture(), width, height);
        assertQuarters(ImageDecoder.decode(reader.encode(1280).image()), width, height);
      }
    }
    assertThat(positions(clip)).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void a4kFrameIsSentSmallAndKeepsItsOwnSize() throws IOException {
    try (FrameReader reader = open(clip("4k.mp4", "4k.mp4"))) {
      reader.next();
      EncodedFrame frame = reader.encode(1280);
      assertThat(frame.placement()).isEqualTo(Placement.of(3840, 2160));
      assertQuarters(ImageDecoder.decode(frame.image()), 1280, 720);
    }
  }

  @Test
  void evenPureNoiseFitsADefaultBroker() throws IOException {
    BufferedImage noise = new BufferedImage(2000, 1500, BufferedImage.TYPE_3BYTE_BGR);
    new Random(1).nextBytes(Picture.of(noise).bgr());
    Path file = dir.resolve("noise.bmp");
    ImageIO.write(noise, "bmp", file.toFile());
    try (FrameReader reader = open(file)) {
      reader.next();
      EncodedFrame frame = reader.encode(4096);
      assertThat(frame.image().length).isLessThanOrEqualTo(EncodedFrame.MAX_BYTES);
      assertThat(frame.placement().whole().width()).isEqualTo(2000);
      assertThat(ImageDecoder.decode(frame.image()).width()).isLessThan(2000);
    }
  }

  @Test
  void aFolderIsReadInNaturalOrderAndStraysAreNoted() throws IOException {
    writeQuarters("10.png", "png");
    writeQuarters("2.JPG", "bmp");
    writeQuarters("001", "jpg");
    Files.writeString(dir.resolve("Thumbs.db"), "not a picture");
    Files.createDirectory(dir.resolve("older"));
    List<String> names = new ArrayList<>();
    try (FrameReader reader = open(dir)) {
      while (reader.next()) {
        names.add(reader.file().getFileName().toString());
        assertQuarters(ImageDecoder.decode(reader.encode(1280).image()), 127, 95);
      }
    }
    assertThat(names).containsExactly("001", "2.JPG", "10.png");
    assertThat(notes).hasSize(2).anyMatch(note -> note.contains("Thumbs.db"));
  }

  @Test
  void whatCannotBeReadIsRefusedByName() throws IOException {
    byte[] whole = Files.readAllBytes(clip("plain.mp4", "whole.mp4"));
    List<Path> unreadable =
        List.of(
            dir.resolve("missing.mp4"),
            Files.createFile(dir.resolve("empty.mp4")),
            Files.write(dir.resolve("cut.mp4"), Arrays.copyOf(whole, 200)),
            Files.writeString(dir.resolve("notes.txt"), "Some words.\n".repeat(500)),
            Files.createDirectory(dir.resolve("bare")));
    for (Path path : unreadable) {
      assertThatThrownBy(() -> positions(path))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(path.toString());
    }
  }

  private FrameReader open(Path path) {
    return FrameReader.open(path, notes::add);
  }

  private List<Long> positions(Path path) {
    List<Long> millis = new ArrayList<>();
    try (FrameReader reader = open(path)) {
      while (reader.next()) {
        millis.add(reader.position().toMillis());
      }
    }
    return millis;
  }

  private Path clip(String resource, String name) throws IOException {
    try (InputStream clip = getClass().getResourceAsStream(resource)) {
      return Files.write(dir.resolve(name), clip.readAllBytes());
    }
  }

  private void writeQuarters(String name, String format) throws IOException {
    BufferedImage image = new BufferedImage(127, 95, BufferedImage.TYPE_3BYTE_BGR);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        image.setRGB(x, y, QUARTERS[y / 48 * 2 + x / 64]);
      }
    }
    ImageIO.write(image, format, dir.resolve(name).toFile());
  }

  static void assertQuarters(Picture picture, int width, int height) {
    assertThat(List.of(picture.width(), picture.height())).containsExactly(width, height);
    for (int quarter = 0; quarter < 4; quarter++) {
      int x = width * (1 + quarter % 2 * 2) / 4;
      int y = height * (1 + quarter / 2 * 2) / 4;
      for (int shift = 0; shift <= 16; shift += 8) {
        assertThat(picture.pixels().getRGB(x, y) >> shift & 0xff)
            .as("quarter %d, bits from %d", quarter, shift)
            .isCloseTo(QUARTERS[quarter] >> shift & 0xff, within(8));
      }
    }
  }
}
