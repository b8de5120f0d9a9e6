package io.headcount.ris.internal.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.seed.Seed;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeadMapTest {
  @Test
  void theSummedHeatSaysHowManyPeaksCount() {
    float[] heat = new float[20 * 20];
    heat[2 * 20 + 3] = 0.9f;
    heat[10 * 20 + 10] = 0.4f;
    heat[10 * 20 + 11] = 0.4f;
    heat[15 * 20 + 4] = 0.2f;
    Seed known = new Seed(new Rect(9, 7, 19, 30), 0.8f);

    List<Seed> seeds =
        new HeadMap(heat, 20, 80, 80)
            .people(new Architecture.CameraFit(0.25f, 0.25f, 0.5f, 1), List.of(known)).stream()
                .map(HeadMap.Person::seed)
                .toList();

    assertThat(seeds).extracting(seed -> seed.score() >= 0.5).containsExactly(true, true, false);
    assertThat(seeds.get(0).box()).isEqualTo(known.box());
    assertThat(seeds.get(1).box()).isEqualTo(new Rect(37, 40, 47, 60));
  }
}
