package io.headcount.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headcount.imaging.BadImageException.Reason;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fixtures are one 64x32 picture, red and green over blue and grey, saved by other encoders.
 */
class ImageDecoderTest {
  private static final String[] COLOUR_FILES = {
    "baseline.jpg",
    "progressive.jpg",
    "cmyk.jpg",
    "16-bit.png",
    "palette.png",
    "alpha.png",
    "interlaced.png",
    "lossy.webp",
    "lossless.webp",
    "alpha.webp",
    "palette.gif",
    "deflate.tif",
    "cmyk.tif",
    "palette.bmp"
  };
  private static final Map<Character, Color> COLOURS =
      Map.of(
          'R', new Color(200, 40, 40),
          'G', new Color(40, 180, 60),
          'B', new Color(50, 60, 210),
          'Y', Color.GRAY);

  @ParameterizedTest
  @FieldSource("COLOUR_FILES")
  void everyFormatGivesTheSameColours(String name) throws IOException {
    Picture picture = ImageDecoder.decode(fixture(name));

    assertThat(new ImageSize(picture.width(), picture.height())).isEqualTo(new ImageSize(64, 32));
    assertQuarters(picture, "RGBY");
    assertQuarters(ImageDecoder.decode(fixture(name), 16), "RGBY");
  }

  @ParameterizedTest
  @ValueSource(strings = {"grey.jpg", "grey-16-bit.png", "grey-alpha.png"})
  void greyKeepsItsLevel(String name) throws IOException {
    assertColour(ImageDecoder.decode(fixture(name)), 3, Color.GRAY);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 64, RGBY",
    "2, 64, GRYB",
    "3, 64, YBGR",
    "4, 64, BYRG",
    "5, 32, RBGY",
    "6, 32, BRYG",
    "7, 32, YGBR",
    "8, 32, GYRB",
    "0, 64, RGBY",
    "99, 64, RGBY"
  })
  void standsThePictureUpright(int tag, int width, String quarters, @TempDir Path folder)
      throws IOException {
    byte[] segment = concat(hex("ffe10022 457869660000"), exif(tag));
    Path file = Files.write(folder.resolve("a b.PNG"), insert(fixture("baseline.jpg"), 2, segment));

    assertQuarters(ImageDecoder.read(file), quarters);
    assertThat(ImageDecoder.read(file).width()).isEqualTo(width);
    assertThat(ImageDecoder.size(file).width()).isEqualTo(width);
  }

  @Test
  void findsTheOrientationOfPngAndWebP() throws IOException {
    byte[] png =
        insert(fixture("alpha.png"), 33, concat(hex("0000001a 65584966"), exif(6), new byte[4]));
    byte[] webp = concat(fixture("alpha.webp"), hex("45584946 1a000000"), exif(6));

    assertQuarters(ImageDecoder.decode(png), "BRYG");
    assertQuarters(ImageDecoder.decode(webp), "BRYG");
  }

  @Test
  void decodesALargeFrameWithFewerPixelsButItsOwnSize() throws IOException {
    Picture picture =
        ImageDecoder.decode(
            encode(new BufferedImage(7680, 4320, BufferedImage.TYPE_BYTE_BINARY), "png"), 640);

    assertThat(picture.width()).isEqualTo(7680);
    assertThat(picture.pixels().getWidth()).isEqualTo(1280);
  }

  @Test
  void takesAJpegWithoutItsEndMarkerOrWithBytesAfterIt() throws IOException {
    byte[] jpeg = fixture("baseline.jpg");

    assertQuarters(ImageDecoder.decode(Arrays.copyOf(jpeg, jpeg.length - 2)), "RGBY");
    assertQuarters(ImageDecoder.decode(Arrays.copyOf(jpeg, jpeg.length + 100)), "RGBY");
  }

  @Test
  void namesTheReasonForARefusal() throws IOException {
    byte[] bomb = fixture("alpha.png");
    ByteBuffer.wrap(bomb).putInt(16, 20_000).putInt(20, 20_000);

    assertRefused(new byte[0], Reason.EMPTY);
    assertRefused(new byte[1], Reason.NOT_AN_IMAGE);
    assertRefused("<html>401</html>".getBytes(StandardCharsets.UTF_8), Reason.NOT_AN_IMAGE);
    assertRefused(new byte[ImageDecoder.MAX_BYTES + 1], Reason.TOO_LARGE);
    assertRefused(bomb, Reason.TOO_MANY_PIXELS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpg", "png"})
  void refusesAFileThatWasCutShort(String format) throws IOException {
    Picture noise = Picture.of(new BufferedImage(64, 64, BufferedImage.TYPE_3BYTE_BGR));
    new Random(1).nextBytes(noise.bgr());
    byte[] whole = encode(noise.pixels(), format);

    assertRefused(Arrays.copyOf(whole, whole.length / 2), Reason.DAMAGED);
    assertRefused(Arrays.copyOf(whole, 20), Reason.DAMAGED);
  }

  @Property(tries = 300, seed = "1")
  void damageEndsInAPictureOrARefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = fixture(COLOUR_FILES[random.nextInt(COLOUR_FILES.length)]);
    bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
    try {
      assertThat(ImageDecoder.decode(bytes, 16).bgr()).isNotEmpty();
    } catch (BadImageException refusal) {
      assertThat(refusal).hasMessageStartingWith("The image is ");
    }
  }

  @Test
  void aPictureOfPartOfAnImageHasOnlyThatPartsBytes() throws IOException {
    BufferedImage whole = ImageDecoder.decode(fixture("palette.png")).pixels();

    assertThat(Picture.of(whole.getSubimage(32, 0, 1, 1)).bgr()).containsExactly(60, 180, 40);
  }

  private static void assertRefused(byte[] bytes, Reason reason) {
    assertThatThrownBy(() -> ImageDecoder.decode(bytes))
        .isInstanceOfSatisfying(
            BadImageException.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason));
  }

  private static void assertQuarters(Picture picture, String colours) {
    for (int quarter = 0; quarter < 4; quarter++) {
      assertColour(picture, quarter, COLOURS.get(colours.charAt(quarter)));
    }
  }

  private static void assertColour(Picture picture, int quarter, Color expected) {
    BufferedImage pixels = picture.pixels();
    int x = pixels.getWidth() * (1 + quarter % 2 * 2) / 4;
    int y = pixels.getHeight() * (1 + quarter / 2 * 2) / 4;
    assertThat(new Color(pixels.getRGB(x, y)).getColorComponents(null))
        .containsExactly(expected.getColorComponents(null), within(0.03f));
  }

  private static byte[] exif(int orientation) {
    return hex(
        "4d4d002a 00000008 0001 0112 0003 00000001 %04x0000 00000000".formatted(orientation));
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static byte[] insert(byte[] file, int at, byte[] extra) {
    return concat(Arrays.copyOf(file, at), extra, Arrays.copyOfRange(file, at, file.length));
  }

  private static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] encode(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, format, out);
    return out.toByteArray();
  }

  private static byte[] fixture(String name) throws IOException {
    try (InputStream in = ImageDecoderTest.class.getResourceAsStream("/images/" + name)) {
      return in.readAllBytes();
    }
  }
}
