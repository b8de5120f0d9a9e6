package io.headcount.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MaskTest {
  private static final int WIDTH = 200;
  private static final int HEIGHT = 9;

  @Test
  void keepsOnlyTheTightBoxOfWhatLiesInTheFrame() {
    Mask mask =
        Mask.of(10, 10, new Box(-1, 7, 3, 4), new byte[] {1, 0, 0, 0, 0, 7, 0, 0, 1, 1, 1, 1});

    assertThat(mask.box()).isEqualTo(new Box(1, 8, 1, 2));
    assertThat(mask.area()).isEqualTo(2);
    assertThat(mask).isEqualTo(Mask.of(10, 10, new Box(1, 8, 1, 2), new byte[] {1, 1}));
  }

  @Test
  void emptyMasksOverlapNothing() {
    Mask empty = Mask.of(5, 5, new Box(1, 1, 2, 1), new byte[2]);

    assertThat(empty).isEqualTo(Mask.empty(5, 5));
    assertThat(empty.iou(empty)).isZero();
  }

  @Property(tries = 100, seed = "1")
  void behavesAsASetOfPixels(@ForAll long seed) {
    Random random = new Random(seed);
    Mask first = randomMask(random);
    Mask second = randomMask(random);
    BitSet both = pixels(first);
    both.and(pixels(second));
    BitSet either = pixels(first);
    either.or(pixels(second));
    BitSet firstOnly = pixels(first);
    firstOnly.andNot(both);

    assertThat(first.area()).isEqualTo(pixels(first).cardinality());
    assertThat(first.intersection(second)).isEqualTo(both.cardinality());
    assertThat(first.iou(second))
        .isEqualTo((double) both.cardinality() / Math.max(1, either.cardinality()));
    assertThat(pixels(Mask.union(WIDTH, HEIGHT, List.of(first, second)))).isEqualTo(either);
    assertThat(pixels(first.minus(second))).isEqualTo(firstOnly);
  }

  private static Mask randomMask(Random random) {
    Box region =
        new Box(
            random.nextInt(150) - 9, random.nextInt(6) - 2, random.nextInt(150), random.nextInt(9));
    byte[] pixels = new byte[region.area()];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) random.nextInt(2);
    }
    return Mask.of(WIDTH, HEIGHT, region, pixels);
  }

  private static BitSet pixels(Mask mask) {
    BitSet pixels = new BitSet();
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      pixels.set(i, mask.contains(i % WIDTH, i / WIDTH));
    }
    return pixels;
  }
}
