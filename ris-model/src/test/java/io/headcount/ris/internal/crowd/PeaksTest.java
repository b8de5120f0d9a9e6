package io.headcount.ris.internal.crowd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PeaksTest {
  private static final int CELLS = 40;

  @Property(tries = 50, seed = "1")
  void eachIsTheStrongestThatIsLeftWhileOthersWeaken(@ForAll long seed) {
    Random random = new Random(seed);
    // Few levels, so that there are ties and zeros.
    double[] strengths = random.ints(CELLS, 0, 9).mapToDouble(level -> level / 8.0).toArray();
    Peaks peaks = new Peaks(CELLS, cell -> strengths[cell]);

    for (int cell = peaks.next(); cell != Peaks.NONE; cell = peaks.next()) {
      assertThat(strengths[cell]).isPositive();
      assertThat(IntStream.range(0, CELLS).reduce((a, b) -> strengths[b] > strengths[a] ? b : a))
          .hasValue(cell);
      strengths[cell] = 0;
      strengths[random.nextInt(CELLS)] *= random.nextInt(2) / 2.0;
    }
    assertThat(strengths).containsOnly(0);
  }
}
