package io.headcount.ris.internal.crf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.imaging.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DenseCrfTest {
  private static final int WIDTH = 28;
  private static final int HEIGHT = 20;
  private static final CrfParameters BOTH = new CrfParameters(4, 5, 15, 1, 1, 3);

  @Property(tries = 8, seed = "1")
  void agreesWithBruteForceUpToTheLatticesApproximation(@ForAll long seed) {
    DoubleSummaryStatistics error = errorAgainstBruteForce(BOTH, new Random(seed));

    assertThat(error.getAverage()).isLessThan(0.01);
    assertThat(error.getMax()).isLessThan(0.25);
  }

  @Property(tries = 4, seed = "2")
  void agreesWithBruteForceCloselyOnSmoothnessAlone(@ForAll long seed) {
    CrfParameters smoothness = new CrfParameters(0, 5, 15, 3, 1, 3);

    assertThat(errorAgainstBruteForce(smoothness, new Random(seed)).getMax()).isLessThan(0.002);
  }

  @Test
  void movesABlurredEdgeOntoTheEdgeInThePicture() {
    byte[] bgr = new byte[3 * WIDTH * HEIGHT];
    Box object = new Box(0, 0, 12, HEIGHT);
    paint(bgr, object, new Random(3));
    float[] probability = new float[WIDTH * HEIGHT];
    for (int i = 0; i < probability.length; i++) {
      probability[i] = (float) (1 / (1 + Math.exp((i % WIDTH - 13.5) / 2)));
    }

    float[] refined =
        refine(BOTH, bgr, List.of(new SoftMask(new Box(0, 0, WIDTH, HEIGHT), probability)))
            .get(0)
            .probability();

    for (int i = 0; i < refined.length; i++) {
      assertThat(refined[i] > 0.5).as("column %d", i % WIDTH).isEqualTo(i % WIDTH < 12);
    }
  }

  @Test
  void theEarlierInstanceKeepsAContestedPixel() {
    Box pixel = new Box(3, 3, 1, 1);
    List<SoftMask> masks = List.of(constant(pixel, 0.6f), constant(pixel, 0.9f));

    List<SoftMask> refined =
        refine(new CrfParameters(0, 1, 1, 0, 1, 1), new byte[3 * WIDTH * HEIGHT], masks);

    assertThat(refined.get(0).probability()[0]).isCloseTo(0.6f, within(1e-5f));
    assertThat(refined.get(1).probability()[0]).isCloseTo(0.36f, within(1e-5f));
  }

  @Test
  void takesCertainMasksAndRegionsThatLeaveThePicture() {
    List<SoftMask> masks = new ArrayList<>();
    masks.add(constant(new Box(-5, -5, 3, 3), 1));
    masks.add(constant(Box.EMPTY, 1));
    for (int i = 0; i < 20; i++) {
      masks.add(constant(new Box(WIDTH - 8, -2, 12, 12), 1));
    }

    List<SoftMask> refined = refine(BOTH, new byte[3 * WIDTH * HEIGHT], masks);

    assertThat(refined)
        .map(SoftMask::region)
        .isEqualTo(masks.stream().map(SoftMask::region).toList());
    assertThat(refined.get(0).probability()).containsOnly(0);
    assertThat(refined)
        .allSatisfy(mask -> assertThat(mask.probability()).doesNotContain(Float.NaN));
    assertThat(refine(BOTH, new byte[3 * WIDTH * HEIGHT], List.of())).isEmpty();
  }

  @Test
  void readsNoPixelFarFromAnInstance() {
    int side = 30_000;
    byte[] topRowsOnly = new byte[3 * side * 20];
    List<SoftMask> masks = List.of(constant(new Box(0, 0, 8, 8), 0.9f));

    List<SoftMask> refined = new DenseCrf(BOTH).refine(topRowsOnly, side, side, masks);

    assertThat(refined.get(0).probability()[0]).isGreaterThan(0.9f);
  }

  private static DoubleSummaryStatistics errorAgainstBruteForce(CrfParameters crf, Random random) {
    byte[] bgr = new byte[3 * WIDTH * HEIGHT];
    paint(bgr, new Box(0, 0, WIDTH, HEIGHT), random);
    List<SoftMask> masks = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Box object = new Box(2 + random.nextInt(16), 2 + random.nextInt(6), 8, 10);
      paint(bgr, object, random);
      masks.add(noisyMask(object, random));
    }
    List<SoftMask> actual = refine(crf, bgr, masks);
    double[][] expected = new BruteForceCrf(crf, bgr, WIDTH, HEIGHT).marginals(masks);
    DoubleSummaryStatistics error = new DoubleSummaryStatistics();
    for (int label = 0; label < masks.size(); label++) {
      Box box = masks.get(label).region();
      for (int i = 0; i < box.area(); i++) {
        int pixel = (box.y() + i / box.width()) * WIDTH + box.x() + i % box.width();
        error.accept(Math.abs(actual.get(label).probability()[i] - expected[pixel][label]));
      }
    }
    return error;
  }

  private static List<SoftMask> refine(CrfParameters crf, byte[] bgr, List<SoftMask> masks) {
    return new DenseCrf(crf).refine(bgr, WIDTH, HEIGHT, masks);
  }

  private static SoftMask noisyMask(Box object, Random random) {
    Box region = new Box(object.x() - 2, object.y() - 2, object.width() + 4, object.height() + 4);
    float[] probability = new float[region.area()];
    for (int i = 0; i < probability.length; i++) {
      boolean inside =
          object.contains(region.x() + i % region.width(), region.y() + i / region.width());
      probability[i] = (inside ? 0.4f : 0.02f) + 0.55f * random.nextFloat();
    }
    return new SoftMask(region, probability);
  }

  private static SoftMask constant(Box region, float value) {
    float[] probability = new float[region.area()];
    Arrays.fill(probability, value);
    return new SoftMask(region, probability);
  }

  private static void paint(byte[] bgr, Box box, Random random) {
    int[] colour = random.ints(3, 40, 240).toArray();
    for (int y = box.y(); y < box.bottom(); y++) {
      for (int at = 3 * (y * WIDTH + box.x()); at < 3 * (y * WIDTH + box.right()); at++) {
        bgr[at] = (byte) (colour[at % 3] + random.nextInt(16));
      }
    }
  }
}
