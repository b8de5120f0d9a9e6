package io.headcount.ris.internal.crowd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.imaging.Box;
import io.headcount.ris.internal.image.Rect;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;

class ZoomedViewTest {
  @Test
  void onlyManySmallPeopleInADetailedPictureGetOne() {
    assertThat(ZoomedView.of(crowd(10, 25), 2)).isPresent();
    assertThat(ZoomedView.of(crowd(2, 25), 2)).as("few").isEmpty();
    assertThat(ZoomedView.of(crowd(10, 150), 2)).as("large").isEmpty();
    assertThat(ZoomedView.of(crowd(10, 25), 0.4f)).as("no more detail").isEmpty();
  }

  @Test
  void itCoversTheCrowdAndNotTheEmptyRest() {
    ZoomedView zoomed = ZoomedView.of(crowd(10, 25), 2).orElseThrow();

    Rect part = Rect.of(zoomed.pixels()).scaled(1 / zoomed.zoom(), 1 / zoomed.zoom());
    assertThat(part.contains(20, 20) && part.contains(128, 128)).isTrue();
    assertThat(part.longSide()).isLessThan(200);
  }

  @Property(tries = 20, seed = "1")
  void outsideThePartNobodyIsGainedOrLost(@ForAll @FloatRange(min = 1.3f, max = 2) float zoom) {
    DensityMap first = Densities.with(Densities.empty(101, 77, 25), 333, 222, 1);
    ZoomedView zoomed = new ZoomedView(zoom, new Box(0, 0, 10, 10));

    float[] merged =
        zoomed.merged(first, new DensityMap(new float[100], new float[100], 10, 4 / zoom)).people();

    assertThat(IntStream.range(0, merged.length).mapToDouble(i -> merged[i]).sum())
        .isCloseTo(1, within(0.01));
  }

  private static DensityMap crowd(int perSide, float height) {
    return Densities.crowd(Densities.empty(176, 132, height), perSide, 12);
  }
}
