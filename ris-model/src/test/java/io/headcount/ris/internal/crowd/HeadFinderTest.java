package io.headcount.ris.internal.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HeadFinderTest {
  @Property(tries = 30, seed = "1")
  void theHeadsOfATightCrowdNumberWhatItsDensitySums(@ForAll long seed) {
    Random random = new Random(seed);
    DensityMap map = Densities.empty(60, 60, 40);
    int people = random.nextInt(50, 600);
    for (int i = 0; i < people; i++) {
      Densities.with(map, random.nextFloat(16, 224), random.nextFloat(16, 224), 1);
    }

    assertThat(counted(map).size()).isCloseTo(people, withinPercentage(6));
  }

  @Property(tries = 30, seed = "2")
  void aLoneHeadIsFoundWhereItIs(@ForAll long seed) {
    Random random = new Random(seed);
    float x = random.nextFloat(16, 100);
    float y = random.nextFloat(16, 60);

    List<Head> heads = counted(Densities.with(Densities.empty(30, 20, 50), x, y, 1));

    assertThat(heads).hasSize(1);
    assertThat(Math.hypot(heads.get(0).x() - x, heads.get(0).y() - y)).isLessThan(1);
  }

  @Test
  void aHazeThatSumsToTenPeopleIsNobody() {
    DensityMap map = Densities.empty(100, 100, 50);
    Arrays.fill(map.people(), 0.001f);

    assertThat(counted(map)).isEmpty();
  }

  @Test
  void aFainterHeadScoresLess() {
    DensityMap map =
        Densities.with(Densities.with(Densities.empty(60, 20, 50), 40, 40, 0.7f), 160, 40, 1);

    List<Head> heads = counted(map);

    assertThat(heads).hasSize(2);
    assertThat(heads.get(1).score() / heads.get(0).score()).isCloseTo(0.7f, within(0.02f));
  }

  private static List<Head> counted(DensityMap map) {
    return new HeadFinder(map).rest(1000).stream().filter(head -> head.score() >= 0.5f).toList();
  }
}
