package io.headcount.connectors.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class SpansTest {
  @Property(tries = 200, seed = "1")
  void spansHoldWhatASetOfEveryTimeWould(
      @ForAll @Size(max = 30) List<@IntRange(max = 199) Integer> times) {
    Spans spans = new Spans();
    BitSet expected = new BitSet();
    for (int time : times) {
      if (time % 3 == 0) {
        spans.add(new Spans.Span(time, time + 20));
        expected.set(time, time + 21);
      } else {
        spans.add(time, 5);
        int before = expected.previousSetBit(time);
        expected.set(before >= 0 && time - before <= 5 ? before : time, time + 1);
      }
    }
    for (int time = 0; time < 230; time++) {
      assertThat(spans.contains(time)).as("%d", time).isEqualTo(expected.get(time));
    }
  }

  @Example
  void theirNumberIsBoundedAndNoTimeIsForgotten() {
    Spans spans = new Spans();
    for (long time = 0; time < 2 * Spans.MOST; time++) {
      spans.add(10 * time, 1);
    }
    assertThat(spans.all()).hasSize(Spans.MOST);
    assertThat(spans.contains(0)).isTrue();
    assertThat(spans.contains(20L * Spans.MOST - 15)).isFalse();
  }
}
