package io.headcount.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CocoRleTest {
  // Worked out from the format: '0' + five bits, + 32 where more follow, and from the fourth run on
  // the difference to the run two before. 100 is 4 + 3 * 32, "T3"; -1 is 11111, "O".
  @ParameterizedTest
  @CsvSource({
    "3, 3, 0, 0, 0, 0, 9, 9",
    "3, 3, 0, 0, 3, 3, 0 9, 09",
    "3, 3, 1, 1, 1, 1, 4 1 4, 414",
    "3, 3, 1, 0, 2, 3, 3 6, 36",
    "3, 3, 1, 1, 2, 2, 4 2 1 2, 4210",
    "2, 4, 0, 1, 2, 2, 1 2 2 2 1, 1220O",
    "10, 10, 0, 0, 0, 0, 100, T3",
    "4, 4, 0, 0, 4, 4, 0 16, 0`0",
    "2, 50, 0, 49, 2, 1, 49 1 49 1, a11a10",
    "2, 50, 0, 0, 2, 10, 0 10 40 10 40, 0:X100",
    "2, 50, 0, 45, 2, 4, 45 4 46 4 1, ]14^10cN"
  })
  void writesAndReadsCocosFormat(
      int width, int height, int x, int y, int columns, int rows, String runs, String counts) {
    Mask mask = Mask.filled(width, height, new Box(x, y, columns, rows));
    int[] lengths = Arrays.stream(runs.split(" ")).mapToInt(Integer::parseInt).toArray();

    assertThat(CocoRle.encode(mask)).isEqualTo(counts);
    assertThat(CocoRle.decode(counts, width, height)).isEqualTo(mask);
    assertThat(CocoRle.decode(lengths, width, height)).isEqualTo(mask);
  }

  @Property(tries = 200, seed = "1")
  void decodesWhatItEncodes(
      @ForAll @IntRange(min = 1, max = 80) int width,
      @ForAll @IntRange(min = 1, max = 80) int height,
      @ForAll long seed) {
    Random random = new Random(seed);
    Box region = new Box(random.nextInt(9) - 4, random.nextInt(9) - 4, width, random.nextInt(90));
    byte[] pixels = new byte[region.area()];
    double density = random.nextDouble();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) (random.nextDouble() < density ? 1 : 0);
    }
    Mask mask = Mask.of(width, height, region, pixels);

    assertThat(CocoRle.decode(CocoRle.encode(mask), width, height)).isEqualTo(mask);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "8", "55", "9T", ":O", "4 5", "oooooooooooooooo0"})
  void refusesWhatIsNotAMaskOfThatSize(String counts) {
    assertThatThrownBy(() -> CocoRle.decode(counts, 3, 3))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("RLE");
  }
}
