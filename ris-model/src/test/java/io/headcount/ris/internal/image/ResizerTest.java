package io.headcount.ris.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ResizerTest {
  @Property(tries = 50, seed = "3")
  void aFlatColourStaysExactlyThat(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(min = 1, max = 200) int longSide,
      @ForAll byte colour) {
    byte[] bgr = new byte[width * height * 3];
    Arrays.fill(bgr, colour);

    View fitted = new View(bgr, width, height).fitted(longSide);

    assertThat(Math.max(fitted.width(), fitted.height())).isEqualTo(longSide);
    assertThat(fitted.bgr()).containsOnly(colour);
  }

  @Test
  void stripesFinerThanAPixelTurnGrey() {
    byte[] stripes = new byte[300 * 3];
    IntStream.range(0, stripes.length).forEach(i -> stripes[i] = (byte) (i / 3 % 2 * 200));

    byte[] shrunk = new View(stripes, 300, 1).fitted(43).bgr();

    IntStream.range(0, shrunk.length).forEach(i -> assertThat(shrunk[i] & 0xff).isBetween(90, 110));
  }
}
