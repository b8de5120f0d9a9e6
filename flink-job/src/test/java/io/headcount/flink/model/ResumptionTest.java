package io.headcount.flink.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.headcount.connectors.kafka.PublishedCounts;
import io.headcount.events.CountEvent;
import io.headcount.events.MaskEvent;
import io.headcount.flink.analytics.Found;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumptionTest {
  private long now;

  private Resumption afterPublishing(Long... frames) {
    long last = frames[frames.length - 1];
    PublishedCounts published =
        new PublishedCounts(
            CountEvent.of(masks(last)), new MaskEvent.Origin(0, last), Set.of(frames));
    return new Resumption(Map.of("door", published), () -> now);
  }

  private static MaskEvent masks(long frame) {
    return new MaskEvent(
        "door", frame, Instant.ofEpochMilli(200 * frame), 9, 9, List.of(), false, "m", false, null);
  }

  private static Frame live(long frame) {
    return Frames.frame("door", frame, 200 * frame, true);
  }

  @Test
  void theFramesThatWereCountedAreAnalysedAgainAndNoOthers() {
    Resumption resumption = afterPublishing(1L, 2L, 5L);

    List<Frame> admitted =
        LongStream.range(0, 8)
            .mapToObj(i -> resumption.admit(live(i)))
            .flatMap(Optional::stream)
            .toList();

    assertThat(admitted).extracting(Frame::number).containsExactly(1L, 2L, 5L, 6L, 7L);
    assertThat(admitted).noneMatch(Frame::skippable);
    assertThat(admitted.stream().map(frame -> resumption.relate(frame, masks(frame.number()))))
        .extracting(Found::repeated, found -> found.published() != null)
        .containsExactly(
            tuple(true, false),
            tuple(true, false),
            tuple(true, false),
            tuple(false, true),
            tuple(false, false));
  }

  @Test
  void aTopicThatWasMadeAnewIsNotTakenForWhatWasCounted() {
    Frame later = Frames.frame("door", 0, 999_000, true);

    assertThat(afterPublishing(5L).admit(later)).isPresent();
  }

  @ParameterizedTest
  @CsvSource({"10, 15, true", "190, 15, false", "10, 3600, false"})
  void whatPiledUpIsKeptIfTheMachineCanCatchUpInAMinute(
      long millisAFrame, int seconds, boolean all) {
    Resumption resumption = afterPublishing(0L);
    long frame = 1;
    int skippable = 0;
    // The camera goes on at five frames a second meanwhile.
    for (; frame < 5L * seconds + now / 200; frame++) {
      boolean mayGo = resumption.admit(live(frame)).orElseThrow().skippable();
      skippable += mayGo ? 1 : 0;
      now += mayGo ? 0 : millisAFrame;
    }

    assertThat(skippable == 0).isEqualTo(all);
    assertThat(now).as("the present is reached").isLessThan(61_000);
  }
}
