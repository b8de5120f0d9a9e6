package io.headcount.connectors.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class TimelineTest {
  @Property(seed = "1", tries = 200)
  void positionsRiseByAMillisecondOrMoreWhateverTheTimestamps(
      @ForAll List<@LongRange(min = -1, max = 500) Long> timestamps) {
    Timeline timeline = new Timeline(1 / 90_000.0, 25);
    List<Long> millis = new ArrayList<>();
    for (long timestamp : timestamps) {
      timeline.advance(timestamp < 0 ? Timeline.UNKNOWN : timestamp);
      millis.add(timeline.position().toMillis());
    }
    assertThat(millis).isSorted().doesNotHaveDuplicates();
  }
}
