package io.headcount.ris.internal.overhead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.ris.Overhead;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.Detections;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties of the layout, for random frames and nadirs, some of them outside the frame. */
class TilesTest {
  private static final int PERSON = 24;

  private record Layout(View frame, List<Tile> tiles) {
    static Layout random(SplittableRandom random) {
      int shortSide = random.nextInt(396, 705);
      boolean wide = random.nextBoolean();
      int width = wide ? 704 : shortSide;
      int height = wide ? shortSide : 704;
      Overhead nadir = new Overhead(random.nextDouble(-0.3, 1.3), random.nextDouble(-0.3, 1.3));
      return new Layout(
          new View(new byte[width * height * 3], width, height),
          Tiles.around(nadir, width, height));
    }
  }

  /** Each tile reports a person if it shows their centre, as a perfect model would. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aPersonAnywhereIsCountedOnceAndWhereTheyStand(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Layout layout = Layout.random(random);
    for (int trial = 0; trial < 200; trial++) {
      Tile.Spot nadir = layout.tiles.get(0).nadir();
      float reach = trial % 4 == 0 ? 30 : 1000;
      float x = inFrame(nadir.x() + random.nextFloat(-reach, reach), layout.frame.width(), random);
      float y = inFrame(nadir.y() + random.nextFloat(-reach, reach), layout.frame.height(), random);
      List<Detections> outlines = new ArrayList<>();
      List<Detections> heads = new ArrayList<>();
      for (Tile tile : layout.tiles) {
        List<Tile.Spot> seen = tile.showing(x, y);
        outlines.add(Detections.of(seen.stream().map(at -> square(at, tile)).toList(), List.of()));
        heads.add(
            Detections.of(
                List.of(), seen.stream().map(at -> new Head(at.x(), at.y(), 60, 0.9f)).toList()));
      }

      assertThat(Seams.join(layout.tiles, outlines, layout.frame).outlined())
          .as("at %s, %s", x, y)
          .singleElement()
          .matches(one -> Math.hypot(one.box().centreX() - x, one.box().centreY() - y) < 5);
      assertThat(Seams.join(layout.tiles, heads, layout.frame).heads())
          .singleElement()
          .matches(one -> Math.hypot(one.x() - x, one.y() - y) < 0.1);
    }
  }

  @Test
  void theTilesHaveUnderTwoAndAHalfTimesTheFramesPixels() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      Layout layout = Layout.random(random);
      int padded = (layout.frame.width() + 31) / 32 * 32 * ((layout.frame.height() + 31) / 32 * 32);

      assertThat(layout.tiles.stream().mapToInt(Tile::pixels).sum())
          .isLessThanOrEqualTo((int) (2.4 * padded));
    }
  }

  @Test
  void aTileShowsThePixelsThatItSaysItDoes() {
    View frame = new View(new byte[704 * 528 * 3], 704, 528);
    for (int pixel = 0; pixel < 704 * 528; pixel++) {
      frame.bgr()[3 * pixel] = (byte) (pixel % 704 / 3);
      frame.bgr()[3 * pixel + 2] = (byte) (pixel / 704 / 3);
    }
    for (Tile tile : Tiles.around(Overhead.CENTRE, 704, 528)) {
      View cut = tile.cut(frame);
      Tile.Spot at = tile.toFrame(cut.width() / 2f, cut.height() * 0.9f);
      float[] colour = new float[3];
      cut.addColourAt(cut.width() / 2f, cut.height() * 0.9f, colour);

      assertThat(colour).containsExactly(new float[] {at.x() / 3, 0, at.y() / 3}, within(1.5f));
    }
  }

  @Test
  void aHeadsBodyLiesTowardsTheNadir() {
    Rect body = new Head(200, 100, 70, 1, (float) (Math.PI / 2)).body();

    assertThat(new float[] {body.left(), body.right(), body.centreY()})
        .containsExactly(new float[] {135, 205, 100}, within(0.01f));
  }

  private static float inFrame(float wanted, int length, SplittableRandom random) {
    return wanted > PERSON && wanted < length - PERSON
        ? wanted
        : random.nextFloat(PERSON, length - PERSON);
  }

  private static Candidate square(Tile.Spot at, Tile tile) {
    float[] logits = new float[8 * 8];
    Arrays.fill(logits, 20);
    float half = PERSON * tile.scale() / 2;
    return new Candidate(0.9f, Rect.point(at.x(), at.y()).grown(half, half), 8, 8, logits, null);
  }
}
