package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.common.Placement;
import io.headcount.imaging.Picture;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A photo as phones store it, put together here from the first frame of a clip. */
class HeifTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"0, 250, 96, 0xe00000", "1, 96, 250, 0x00e000", "3, 96, 250, 0x0000e0"})
  void allTilesAreReadAndTurnedUpright(int turnsLeft, int width, int height, String topLeft)
      throws Exception {
    Path file = Files.write(dir.resolve("photo.heic"), twoTiles(turnsLeft));

    try (FrameReader reader = FrameReader.open(dir, note -> {})) {
      reader.next();
      Picture picture = reader.wholePicture();

      assertThat(reader.file()).isEqualTo(file);
      assertThat(reader.encode(1280).placement()).isEqualTo(Placement.of(width, height));
      assertThat(picture.pixels().getRGB(10, 10) & 0xe0e0e0).isEqualTo(Integer.decode(topLeft));
    }
  }

  private byte[] twoTiles(int turnsLeft) throws Exception {
    byte[] clip =
        Files.readAllBytes(
            new Clips(dir).convert("hevc-10-bit.mp4", "one.mp4", "-c copy -frames:v 1"));
    Files.delete(dir.resolve("one.mp4"));
    byte[] tile = body(clip, "mdat");
    byte[] type = box("ftyp", "heic", 0, "mif1", "heic");
    byte[] grid = join((short) 0, (short) 1, (short) 250, (short) 96);
    int at = type.length + 8;
    byte[] meta =
        box(
            "meta",
            0,
            box("hdlr", 0, 0, "pict", 0, 0, 0, (byte) 0),
            box("pitm", 0, (short) 3),
            box("iinf", 0, (short) 3, item(1, "hvc1"), item(2, "hvc1"), item(3, "grid")),
            box("iref", 0, box("dimg", (short) 3, (short) 2, (short) 1, (short) 2)),
            box(
                "iloc",
                0,
                (short) 0x4400,
                (short) 3,
                place(1, at, tile.length),
                place(2, at, tile.length),
                place(3, at + tile.length, grid.length)),
            box(
                "iprp",
                box(
                    "ipco",
                    box("hvcC", (Object) body(clip, "hvcC")),
                    box("ispe", 0, 128, 96),
                    box("ispe", 0, 250, 96),
                    box("irot", (byte) turnsLeft)),
                box("ipma", 0, 3, uses(1, 1, 2), uses(2, 1, 2), uses(3, 3, 4))));
    return join(type, box("mdat", tile, grid), meta);
  }

  private static byte[] item(int id, String kind) {
    return box("infe", 2 << 24, (short) id, (short) 0, kind, (byte) 0);
  }

  private static byte[] place(int id, int offset, int length) {
    return join((short) id, (short) 0, (short) 1, offset, length);
  }

  private static byte[] uses(int id, int first, int second) {
    return join((short) id, (byte) 2, (byte) first, (byte) second);
  }

  private static byte[] body(byte[] file, String type) {
    int at = new String(file, ISO_8859_1).indexOf(type);
    return Arrays.copyOfRange(file, at + 4, at - 4 + ByteBuffer.wrap(file).getInt(at - 4));
  }

  private static byte[] box(String type, Object... parts) {
    byte[] body = join(parts);
    return join(body.length + 8, type, body);
  }

  private static byte[] join(Object... parts) {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    for (Object part : parts) {
      if (part instanceof Integer number) {
        bytes.putInt(number);
      } else if (part instanceof Short number) {
        bytes.putShort(number);
      } else if (part instanceof Byte number) {
        bytes.put(number);
      } else {
        bytes.put(part instanceof String text ? text.getBytes(ISO_8859_1) : (byte[]) part);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
