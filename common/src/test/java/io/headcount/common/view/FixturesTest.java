package io.headcount.common.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.Box;
import java.awt.Color;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FixturesTest {
  private static final Scene ROOM = Scene.room(1);
  private static final Scene SHOP = ROOM.withPerson(150, 90);
  private static final int FRAMES_A_MINUTE = 10;

  private final Watch watch = new Watch();

  @BeforeEach
  void aFrameEverySixSecondsAndFixturesAfterFiveMinutes() {
    watch.step = Duration.ofSeconds(6);
    watch.rules = new ViewRules(true, false, Duration.ofMinutes(5), "");
  }

  @Test
  void aMannequinBecomesAFixtureWhilePeoplePassItTheLightFadesAndTheJobRestarts() {
    List<Observation> seen =
        watch.show(
            8 * FRAMES_A_MINUTE,
            frame -> {
              watch.restart();
              Scene shop = frame % 7 == 6 ? SHOP.withPerson(160, 110) : SHOP;
              Scene passed = frame % 20 == 10 ? shop.withUnseen(140, 70) : shop;
              return passed.lit((x, y, level) -> level * (1 - frame / 300.0));
            });
    assertThat(seen.subList(0, 50)).allMatch(one -> one.fixtures().isEmpty());
    assertThat(seen.subList(71, 80)).extracting(Observation::fixtures).containsOnly(Set.of(0));
  }

  @Test
  void whoeverSitsThroughALectureAndStirsNowAndThenStaysCounted() {
    Scene scratching = SHOP.with(Color.WHITE, new Box(152, 104, 8, 8));
    assertThat(watch.show(15 * FRAMES_A_MINUTE, frame -> frame % 40 == 39 ? scratching : SHOP))
        .allMatch(one -> one.fixtures().isEmpty());
  }

  @Test
  void aSleeperIsCountedAgainAsSoonAsTheyMove() {
    assertThat(watch.after(6 * FRAMES_A_MINUTE, SHOP).fixtures()).containsExactly(0);
    assertThat(watch.show(5, ROOM.withPerson(152, 90))).allMatch(one -> one.fixtures().isEmpty());
  }

  @Test
  void whoeverTakesAFixturesPlaceDoesNotInheritItsTime() {
    watch.show(6 * FRAMES_A_MINUTE, SHOP);
    Scene taken = SHOP.with(Color.YELLOW, new Box(142, 84, 36, 70));
    assertThat(watch.show(7 * FRAMES_A_MINUTE, taken)).allMatch(one -> one.fixtures().isEmpty());
  }

  @Test
  void fixturesCanBeTurnedOff() {
    watch.rules = new ViewRules(true, false, null, "");
    assertThat(watch.after(6 * FRAMES_A_MINUTE, SHOP).fixtures()).isEmpty();
  }
}
