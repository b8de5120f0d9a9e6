package io.headcount.common.view;

import static io.headcount.common.view.Impairment.BLURRED;
import static io.headcount.common.view.Impairment.COVERED;
import static io.headcount.common.view.Impairment.DARK;
import static io.headcount.common.view.Impairment.FROZEN;
import static io.headcount.common.view.Impairment.MOVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.headcount.imaging.Box;
import java.awt.Color;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HealthTest {
  private static final Scene ROOM = Scene.room(1);
  private static final Scene CLOTH = Scene.plain(new Color(14, 14, 14));

  static Stream<Arguments> faults() {
    Scene card = Scene.plain(Color.BLUE).with(Color.WHITE, new Box(140, 116, 40, 6));
    return Stream.of(
        fault("a dark cloth", COVERED, room -> CLOTH),
        fault("paper", COVERED, room -> room.lit((x, y, level) -> 150 + x / 8.0)),
        fault("a recorder's card", COVERED, room -> card),
        fault("a box", COVERED, room -> room.with(Color.GRAY, new Box(0, 0, 190, 240))),
        fault("lights off", DARK, room -> room.lit((x, y, level) -> level * 0.08)),
        fault("black", DARK, room -> Scene.plain(Color.BLACK)),
        fault("out of focus", BLURRED, room -> room.blurred(5)),
        fault("misted", BLURRED, room -> room.blurred(17)),
        fault("panned", MOVED, room -> room.turned(26, 0, 0)),
        fault("rolled", MOVED, room -> room.turned(0, 0, 15)),
        fault("turned away", MOVED, room -> Scene.room(99).withPerson(40, 40)));
  }

  private static Arguments fault(String name, Impairment cause, UnaryOperator<Scene> fault) {
    return arguments(name, cause, fault);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void aFaultIsDoubtedAtOnceRaisedWithinFifteenSecondsAndClearedWhenItEnds(
      String name, Impairment cause, UnaryOperator<Scene> fault) {
    for (int seed = 0; seed < 2; seed++) {
      Scene room = Scene.room(seed);
      Watch watch = new Watch();
      watch.show(4, room);
      List<Observation> seen = watch.show(10, fault.apply(room));
      assertThat(seen).extracting(Observation::suspected).containsOnly(cause);
      assertThat(seen.get(5).impaired()).isNull();
      assertThat(seen.get(9).impaired()).isEqualTo(cause);
      assertThat(watch.after(3, room).suspected()).isNull();
    }
  }

  @Test
  void aMovedCameraStaysSoThroughTimeRestartsAndCrowdsUntilItsViewIsAccepted() {
    Watch watch = Watch.of(ROOM);
    Scene other = Scene.room(7);
    watch.step = Duration.ofSeconds(6);
    assertThat(watch.after(60, other).impaired()).isEqualTo(MOVED);
    watch.restart();
    assertThat(watch.show(3, frame -> crowd(other, frame)))
        .extracting(Observation::impaired)
        .containsOnly(MOVED);

    watch.rules = new ViewRules(true, false, null, "on Monday");
    assertSound(watch.show(4, other));
    watch.restart();
    assertThat(watch.after(4, ROOM).impaired()).isEqualTo(MOVED);
  }

  @Test
  void aCameraThatStartsBlindLearnsNothingUntilItSees() {
    Watch watch = new Watch();
    assertThat(watch.after(10, Scene.plain(Color.BLUE)).impaired()).isNotNull();
    assertThat(watch.after(10, Scene.plain(Color.GRAY)).impaired()).isEqualTo(COVERED);
    assertSound(watch.show(15, ROOM).subList(2, 15));
  }

  @Test
  void whileTheLightsMayBeOffABlackPictureIsDarkAndPaperIsStillACover() {
    Watch watch = Watch.of(ROOM);
    watch.rules = new ViewRules(true, true, null, "");
    assertThat(watch.after(10, CLOTH).impaired()).isEqualTo(DARK);
    assertThat(watch.after(10, Scene.plain(Color.GRAY)).impaired()).isEqualTo(COVERED);
  }

  @Test
  void aNoisyCameraThatRepeatsItselfIsFrozenEvenUnderATickingClock() {
    Watch watch = Watch.of(ROOM);
    watch.noisy = false;
    List<Observation> seen =
        watch.show(13, frame -> ROOM.with(Color.WHITE, new Box(290 + frame, 4, 4, 8)));
    assertThat(seen.get(12).impaired()).isEqualTo(FROZEN);
    watch.restart();
    assertThat(watch.show(ROOM).impaired()).isEqualTo(FROZEN);
    watch.noisy = true;
    assertThat(watch.after(3, ROOM).suspected()).isNull();
  }

  @Test
  void someoneWhoStopsDeadInMidStrideIsAFreezeWhateverKeyframesDo() {
    Watch watch = new Watch();
    watch.noisy = false;
    watch.show(6, frame -> ROOM.withPerson(20 + 12 * frame, 100));
    Scene last = ROOM.withPerson(80, 100);
    List<Observation> seen = watch.show(14, frame -> keyframe(last, frame / 8));
    assertThat(seen.get(13).impaired()).isEqualTo(FROZEN);
  }

  @Test
  void onePictureOfPeopleFromTheStartIsFrozen() {
    Watch watch = new Watch();
    watch.noisy = false;
    assertThat(watch.after(12, ROOM.withPerson(80, 100)).impaired()).isEqualTo(FROZEN);
  }

  @Test
  void aStillRoomRaisesNothingWithNoiseOrWithACodecThatRepeatsIt() {
    assertSound(new Watch().show(30, ROOM));
    Watch watch = new Watch();
    watch.noisy = false;
    Scene poster = ROOM.withPerson(250, 20);
    assertSound(watch.show(8, frame -> poster.withPerson(100 - 16 * frame, 150)));
    assertSound(watch.show(60, frame -> keyframe(poster, frame / 25)));
  }

  @Test
  void aCrowdThatFillsTheFrameRaisesNothing() {
    Watch watch = Watch.of(ROOM);
    assertSound(watch.show(14, frame -> crowd(ROOM, frame)));
    assertSound(watch.show(3, ROOM));
  }

  @Test
  void someoneWhoPassesTheLensRaisesNothing() {
    Watch watch = Watch.of(ROOM);
    assertThat(watch.show(30, frame -> frame % 10 < 4 ? CLOTH : ROOM))
        .extracting(Observation::impaired)
        .containsOnlyNulls();
  }

  @Test
  void lightsGoingOnAndTheSwitchToInfraredRaiseNothing() {
    Watch watch = Watch.of(ROOM.lit((x, y, level) -> level * 0.35));
    assertSound(watch.show(10, ROOM.lit((x, y, level) -> level * (0.8 + x / 400.0))));
    assertSound(watch.show(10, ROOM.infrared()));
    assertThat(watch.after(10, Scene.room(7).infrared()).impaired()).isEqualTo(MOVED);
    watch.show(3, ROOM.infrared());
    assertSound(watch.show(10, ROOM));
  }

  @Test
  void aShakingPoleRaisesNothing() {
    Watch watch = new Watch();
    Random wind = new Random(3);
    assertSound(
        watch.show(
            25, frame -> ROOM.turned(wind.nextDouble(-8, 8), wind.nextDouble(-6, 6), frame % 2)));
  }

  @Test
  void aSmallKnockIsAMoveBecauseItDoesNotSwingBack() {
    assertThat(Watch.of(ROOM).after(11, ROOM.turned(14, 0, 0)).impaired()).isEqualTo(MOVED);
  }

  @Test
  void oneSoundFrameIsEnoughToTellAMove() {
    Watch watch = new Watch();
    watch.show(ROOM);
    assertThat(watch.after(10, Scene.room(7).blurred(3)).impaired()).isEqualTo(MOVED);
  }

  @Test
  void filesAreNotJudged() {
    Watch watch = new Watch();
    watch.rules = new ViewRules(false, false, null, "");
    assertSound(watch.show(24, frame -> frame < 12 ? Scene.room(frame / 3) : CLOTH));
  }

  @Test
  void aStrayDateNeitherRaisesNorStopsAnything() {
    Watch watch = Watch.of(ROOM);
    Instant now = watch.time;
    watch.show(CLOTH);
    watch.time = Instant.parse("2036-01-01T00:00:00Z");
    assertThat(watch.show(CLOTH).impaired()).isNull();
    watch.time = now;
    assertThat(watch.after(9, CLOTH).impaired()).isEqualTo(COVERED);
  }

  @Test
  void theStateIsSmallAndDamagedBytesGiveAnEmptyView() {
    byte[] bytes = Watch.of(ROOM).view.toBytes();
    byte[] empty = new UsualView().toBytes();
    assertThat(bytes.length).isLessThan(42_000);
    assertThat(UsualView.fromBytes(bytes).toBytes()).isEqualTo(bytes);
    assertThat(UsualView.fromBytes(Arrays.copyOf(bytes, 9000)).toBytes()).isEqualTo(empty);
    bytes[0]++;
    assertThat(UsualView.fromBytes(bytes).toBytes()).isEqualTo(empty);
  }

  /** A keyframe rounds the whole picture a little differently. */
  private static Scene keyframe(Scene scene, int number) {
    return scene.lit((x, y, level) -> level + (x / 8 + y / 8 + number) % 2);
  }

  /** The model finds one in four. */
  private static Scene crowd(Scene room, int seed) {
    Random random = new Random(seed);
    Scene scene = room;
    for (int i = 0; i < 160; i++) {
      int x = random.nextInt(Scene.WIDTH) - 10;
      int y = random.nextInt(Scene.HEIGHT) - 28;
      scene = i % 4 == 0 ? scene.withPerson(x, y) : scene.withUnseen(x, y);
    }
    return scene;
  }

  private static void assertSound(List<Observation> seen) {
    assertThat(seen).extracting(Observation::suspected).containsOnlyNulls();
  }
}
