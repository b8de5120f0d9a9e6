package io.headcount.common.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.Mask;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChangesTest {
  private static final Scene ROOM = Scene.room(1);
  private static final int BLOCKS = 40 * 30;

  @Test
  void allHasChangedUntilTheViewIsKnownAndThenNothing() {
    Watch watch = new Watch();
    assertThat(watch.after(9, ROOM).changed().area()).isEqualTo(BLOCKS);
    assertThat(watch.after(3, ROOM).changed().area()).isZero();
  }

  @Test
  void whoeverTheModelMissesHasChangedAndLittleElse() {
    Watch watch = Watch.of(ROOM);
    Random random = new Random(4);
    for (int i = 0; i < 15; i++) {
      int x = random.nextInt(300);
      int y = random.nextInt(184);
      watch.show(3, ROOM);
      Mask changed = watch.show(ROOM.withUnseen(x, y)).changed();
      assertThat(holds(changed, x + 10, y + 6)).as("the face at %d, %d", x, y).isTrue();
      assertThat(changed.area()).isLessThan(BLOCKS / 20);
    }
  }

  @Test
  void whoeverHasBecomeUsualStaysMarkedWhenTheModelLosesThem() {
    Watch watch = Watch.of(ROOM.withPerson(100, 100));
    assertThat(holds(watch.after(12, ROOM.withUnseen(100, 100)).changed(), 110, 106)).isTrue();
  }

  @Test
  void theUsualViewFollowsTheDaylightAcrossTheRoom() {
    Watch watch = Watch.of(ROOM);
    watch.step = Duration.ofSeconds(6);
    assertThat(
            watch.show(
                100, frame -> ROOM.lit((x, y, level) -> level * (1 + frame * (x - 200) / 50000.0))))
        .allMatch(seen -> seen.changed().isEmpty());
  }

  private static boolean holds(Mask changed, int x, int y) {
    return changed.contains(x * 40 / Scene.WIDTH, y * 30 / Scene.HEIGHT);
  }
}
