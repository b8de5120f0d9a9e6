package io.headcount.common.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BlockMatchingTest {
  private static final Box BODY = new Box(140, 100, 32, 44);

  @Property(tries = 60, seed = "1")
  void aPatternedBodyIsFoundOnPatternedGround(
      @ForAll @IntRange(min = -50, max = 50) int across,
      @ForAll @IntRange(min = -30, max = 30) int down,
      @ForAll @IntRange(min = 1, max = 2) int frameScale,
      @ForAll long seed) {
    Box seen =
        new Box(
            BODY.x() * frameScale,
            BODY.y() * frameScale,
            BODY.width() * frameScale,
            BODY.height() * frameScale);
    var before =
        new Pyramid(new Picture(scene(seed, -across, -down), 320 * frameScale, 240 * frameScale));
    var now = new Pyramid(new Picture(scene(seed, 0, 0), 320 * frameScale, 240 * frameScale));
    Mask mask = Mask.filled(320 * frameScale, 240 * frameScale, seen);

    BlockMatching.Move move =
        BlockMatching.find(before, now, mask, seen, reach(60 * frameScale)).orElseThrow();

    assertThat(move.x() / frameScale).isCloseTo(across, within(0.6));
    assertThat(move.y() / frameScale).isCloseTo(down, within(0.6));
  }

  @Test
  void someoneWhoWasNotThereIsNotFound() {
    var before = new Pyramid(Picture.of(scene(1, 1000, 0)));
    var now = new Pyramid(Picture.of(scene(1, 0, 0)));

    assertThat(BlockMatching.find(before, now, Mask.filled(320, 240, BODY), BODY, reach(60)))
        .isEmpty();
  }

  @Test
  void aPictureOfAnotherSizeOrOfOnePixelGivesNothing() {
    var dot = new Pyramid(Picture.of(new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR)));
    var thread = new Pyramid(Picture.of(new BufferedImage(3000, 1, BufferedImage.TYPE_3BYTE_BGR)));
    Box corner = new Box(0, 0, 1, 1);

    assertThat(BlockMatching.find(thread, dot, Mask.filled(1, 1, corner), corner, reach(5)))
        .isEmpty();
    assertThat(BlockMatching.find(dot, dot, Mask.filled(1, 1, corner), corner, reach(5))).isEmpty();
    assertThat(BlockMatching.find(thread, thread, Mask.filled(3000, 1, corner), corner, reach(5)))
        .isEmpty();
  }

  private static BlockMatching.Move reach(int pixels) {
    return new BlockMatching.Move(pixels, pixels);
  }

  private static BufferedImage scene(long seed, int across, int down) {
    var image = new BufferedImage(320, 240, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D canvas = image.createGraphics();
    Random random = new Random(seed);
    tile(canvas, new Box(0, 0, 320, 240), 20, 150, random);
    tile(
        canvas,
        new Box(BODY.x() + across, BODY.y() + down, BODY.width(), BODY.height()),
        11,
        10,
        random);
    canvas.dispose();
    return image;
  }

  private static void tile(Graphics2D canvas, Box box, int side, int darkest, Random random) {
    canvas.setClip(box.x(), box.y(), box.width(), box.height());
    for (int y = box.y(); y < box.bottom(); y += side) {
      for (int x = box.x(); x < box.right(); x += side) {
        int level = darkest + random.nextInt(80);
        canvas.setColor(new Color(level, level, level));
        canvas.fillRect(x, y, side, side);
      }
    }
  }
}
