package io.headcount.dashboard;

import static io.headcount.events.CrossingEvent.Direction.IN;
import static io.headcount.events.CrossingEvent.Direction.OUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.headcount.dashboard.Audit.Finding;
import io.headcount.dashboard.Audit.Mark;
import io.headcount.dashboard.Audit.Verdict;
import io.headcount.events.CrossingEvent.Direction;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AuditTest {
  private static final long TOLERANCE = 10;
  private static final long WORTH_OF_A_PAIR = 1000;

  @Test
  void aMissAndAnExtraDoNotCancelAndDirectionsAreKeptApart() {
    Audit audit =
        audit(
            List.of(at(10, IN), at(11, IN), at(20, OUT), at(50, IN)),
            List.of(at(11, IN), at(20, IN), at(53, IN), at(70, OUT)));

    assertThat(audit.findings())
        .extracting(Finding::frame, Finding::verdict, Finding::direction)
        .containsExactly(
            tuple(10L, Verdict.MISSED, IN),
            tuple(11L, Verdict.AGREED, IN),
            tuple(20L, Verdict.EXTRA, IN),
            tuple(20L, Verdict.MISSED, OUT),
            tuple(50L, Verdict.MISSED, IN),
            tuple(53L, Verdict.EXTRA, IN),
            tuple(70L, Verdict.EXTRA, OUT));
    assertThat(audit.in()).isEqualTo(new Audit.Totals(3, 3, 1, 2, 2));
    assertThat(audit.accuracy().share()).isEqualTo(1.0 / 7);
  }

  @Test
  void aCrossingAtTheStretchsEdgeCanAgreeButIsNoExtra() {
    Audit audit =
        audit(List.of(at(1, IN)), List.of(at(0, IN), at(0, OUT), at(1000, IN), at(1001, IN)));

    assertThat(audit.findings()).extracting(Finding::verdict).containsExactly(Verdict.AGREED);
  }

  @Test
  void theIntervalIsWilsonsAndThereIsNoneOfNothing() {
    List<Mark> hundred = IntStream.rangeClosed(1, 100).mapToObj(i -> at(10 * i, IN)).toList();

    Audit.Accuracy most = audit(hundred, hundred.subList(0, 95)).accuracy();
    assertThat(most.sample()).isEqualTo(100);
    assertThat(most.low()).isCloseTo(0.8882, within(1e-4));
    assertThat(most.high()).isCloseTo(0.9785, within(1e-4));
    assertThat(audit(hundred, hundred).accuracy().low()).isCloseTo(0.9630, within(1e-4));
    assertThat(audit(hundred, List.of()).accuracy().high()).isCloseTo(0.0370, within(1e-4));
    assertThat(audit(List.of(), List.of()).accuracy()).isNull();
  }

  @Property(tries = 300, seed = "23")
  void pairingIsAsGoodAsTheBestOfAllAssignments(@ForAll long seed) {
    Random random = new Random(seed);
    long[] first = random.longs(random.nextInt(7), 0, 50).sorted().toArray();
    long[] second = random.longs(random.nextInt(7), 0, 50).sorted().toArray();

    List<Pairing.Pair> pairs = Pairing.of(first, second, TOLERANCE);

    assertThat(pairs).extracting(Pairing.Pair::first).doesNotHaveDuplicates();
    assertThat(pairs).extracting(Pairing.Pair::second).doesNotHaveDuplicates();
    assertThat(pairs.stream().mapToLong(it -> worth(first[it.first()], second[it.second()])).sum())
        .isEqualTo(bestWorth(first, second, 0, 0));
  }

  private static long worth(long one, long other) {
    long apart = Math.abs(one - other);
    return apart > TOLERANCE ? -WORTH_OF_A_PAIR : WORTH_OF_A_PAIR - apart;
  }

  private static long bestWorth(long[] first, long[] second, int i, int taken) {
    if (i == first.length) {
      return 0;
    }
    long best = bestWorth(first, second, i + 1, taken);
    for (int j = 0; j < second.length; j++) {
      if ((taken & 1 << j) == 0) {
        long rest = bestWorth(first, second, i + 1, taken | 1 << j);
        best = Math.max(best, worth(first[i], second[j]) + rest);
      }
    }
    return best;
  }

  private static Mark at(int second, Direction way) {
    return new Mark(Instant.ofEpochSecond(second), second, way);
  }

  private static Audit audit(List<Mark> tally, List<Mark> counted) {
    Footage.Span watched = new Footage.Span(Instant.EPOCH, Instant.ofEpochSecond(1000));
    return Audit.of(tally, counted, List.of(watched), Instant.EPOCH);
  }
}
