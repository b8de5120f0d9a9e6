package io.headcount.ris.internal.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.fcn.NanoDet;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.nn.Logits;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeedsTest {
  private static final Architecture.Windows SETTINGS =
      new Architecture.Windows(8, 8, 0.2f, 0.6f, true, 0);

  @Test
  void weakAndOverlappedCellsAreDroppedAndBoxesScaledToTheFrame() {
    SeedFinder finder = new SeedFinder(SETTINGS, 128, 16);
    finder.add(row(8, 3, 0.1f, 0.1f, 0.6f, 0.9f, 0.1f, 0.1f, 0.3f, 0.1f), 64, 8, 0);

    assertThat(finder.seeds())
        .extracting(Seed::box)
        .containsExactly(new Rect(8, 0, 104, 16), new Rect(56, 0, 128, 16));
  }

  @ParameterizedTest
  @CsvSource({
    "256, 0.8, 0.4, 0.6",
    "256, 0.4, 0.8, 0.6",
    "256, 0.8, 0.8, 0.8",
    "256, 0.8, 0.001, 0.44",
    "64, 0.8, 0.001, 0.8"
  })
  void aLargeSeedScoresTheMeanOfTheViewsAndASmallOneIsLeftToTheFirst(
      int side, float first, float second, float expected) {
    SeedFinder finder = new SeedFinder(SETTINGS, side, side);
    finder.add(row(side, 1, first), side, side, 0);
    finder.add(row(side / 2, 1, second), side / 2, side / 2, 0);

    assertThat(finder.seeds())
        .singleElement()
        .satisfies(seed -> assertThat(seed.score()).isCloseTo(expected, within(1e-4f)));
  }

  /** One row of cells, whose boxes reach so many strides each way. */
  private static List<SeedMap> row(int stride, int reach, float... scores) {
    float[] values = new float[scores.length * NanoDet.SEED_HEAD.channels()];
    for (int cell = 0; cell < scores.length; cell++) {
      values[cell * NanoDet.SEED_HEAD.channels()] = Logits.of(scores[cell]);
      for (int side = 0; side < 4; side++) {
        values[cell * NanoDet.SEED_HEAD.channels() + 1 + side * NanoDet.SEED_HEAD.bins() + reach] =
            50;
      }
    }
    return List.of(new SeedMap(stride, NanoDet.SEED_HEAD.bins(), 1, scores.length, values));
  }
}
