package io.headcount.connectors.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.common.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PacingTest {
  @Test
  void aFileIsThinnedEvenly() {
    Sampler sampler = Sampler.exact(5);
    assertThat(LongStream.range(0, 30).filter(n -> sampler.takes(Duration.ofMillis(n * 1000 / 30))))
        .containsExactly(0L, 6L, 12L, 18L, 24L);
  }

  @Property(seed = "1", tries = 100)
  void aCameraAtTheWantedRateLosesNothingToJitter(
      @ForAll List<@IntRange(min = -40, max = 40) Integer> jitter) {
    Sampler sampler = Sampler.tolerant(10);
    for (int frame = 0; frame < jitter.size(); frame++) {
      assertThat(sampler.takes(Duration.ofMillis(100L * (frame + 1) + jitter.get(frame)))).isTrue();
    }
  }

  @Test
  void retriesSlowDownToALimitUntilAConnectionHolds() {
    Backoff backoff = new Backoff();
    List<Duration> waits = Stream.generate(() -> backoff.after(Duration.ZERO)).limit(100).toList();

    assertThat(waits.get(0)).isBetween(Duration.ofMillis(250), Duration.ofMillis(500));
    assertThat(waits.get(99)).isBetween(Duration.ofSeconds(15), Duration.ofSeconds(30));
    assertThat(backoff.after(Duration.ofHours(1))).isLessThanOrEqualTo(Duration.ofMillis(500));
  }

  @Test
  void aJumpOfTheStreamsClockIsNotWaitedFor() throws InterruptedException {
    LiveClock clock = new LiveClock();
    Instant first = clock.pace(Duration.ZERO, Duration.ofSeconds(10));
    Instant second = clock.pace(Duration.ofDays(1), Duration.ofSeconds(10));

    assertThat(second).isAfter(first).isBefore(first.plus(Duration.ofHours(1)));
  }
}
