package io.headcount.trainer.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.data.Sample;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CrowdLabelsTest {
  @Property(tries = 40, seed = "1")
  void aCropsHeadsLieOnWhatWasClickedAndEachWeighsOne(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    View image = new View(new byte[300 * 200 * 3], 300, 200);
    for (int y = 92; y < 108; y++) {
      Arrays.fill(image.bgr(), (y * 300 + 142) * 3, (y * 300 + 158) * 3, (byte) 255);
    }
    double scale = random.nextDouble(0.5, 1);

    Crop crop =
        Crop.of(
            new CrowdImage(image, List.of(new LabelledHead(150, 100, 80, 1))), scale, 1, random);

    LabelledHead head = crop.heads().get(0);
    assertThat(crop.view().bgr()[((int) head.y() * Crop.SIDE + (int) head.x()) * 3 + 1] & 0xff)
        .isGreaterThan(150);
    assertThat(head.height()).isCloseTo((float) (80 * scale), within(0.01f));
    float[] density = DensityTarget.of(crop.heads()).density();
    assertThat(IntStream.range(0, density.length).mapToDouble(i -> density[i]).sum())
        .isCloseTo(1, within(1e-4));
  }

  @Test
  void thePerspectiveIgnoresAFewSeatedPeopleAndReachesThoseWithoutABox() {
    List<HeadPoints.Point> clicks = new ArrayList<>(List.of(new HeadPoints.Point(900, 100)));
    List<Seed> seeds = new ArrayList<>();
    for (int y = 200; y < 800; y += 40) {
      float tall = y % 200 == 0 ? 60 : 50 + 0.2f * y;
      clicks.add(new HeadPoints.Point(y, y));
      seeds.add(new Seed(new Rect(y - tall / 6, y - 5, y + tall / 6, y - 5 + tall), 0.8f));
    }

    LabelledHead unboxed = Perspective.heads(clicks, seeds, 1200).get(0);

    assertThat(unboxed.height()).isCloseTo(70, within(1f));
    assertThat(unboxed.trust()).isEqualTo(1);
  }

  @Test
  void aMasksHeadIsItsTopUnlessThePictureCutsThatOff() {
    Picture picture = Picture.of(new BufferedImage(200, 200, BufferedImage.TYPE_3BYTE_BGR));
    List<Mask> people =
        List.of(
            Mask.filled(200, 200, new Box(20, 50, 30, 100)),
            Mask.filled(200, 200, new Box(100, 0, 30, 60)));

    CrowdImage image = MaskHeads.of(new Sample("two", picture, people, Mask.empty(200, 200)));

    assertThat(image.heads()).containsExactly(new LabelledHead(35, 57, 100, 1));
    assertThat(image.ignored()).isEqualTo(people.get(1));
  }
}
