package io.headcount.analytics;

import static io.headcount.analytics.Stage.DOOR;
import static io.headcount.analytics.Stage.at;
import static io.headcount.analytics.Stage.headAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.events.Bbox;
import io.headcount.events.Crossings;
import io.headcount.events.Person;
import io.headcount.events.Pixel;
import io.headcount.events.Rle;
import io.headcount.events.Velocity;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** People whom a counter, a doorway, the border or a crowd hides in part or for a while. */
class HiddenPeopleTest {
  private static final String LEVEL = "lines: [{id: door, from: [0, 0.56], to: [1, 0.56]}]";
  private static final List<String> RED = List.of("#b02020", "#202020");
  private static final List<String> BLUE = List.of("#2040b0", "#909090");

  @Property(tries = 60, seed = "1")
  void hiddenLegsCrossNoLineAndLeaveNoZone(
      @ForAll @IntRange(min = 3, max = 30) int fps,
      @ForAll @IntRange(min = 25, max = 70) int hidden,
      @ForAll @IntRange(min = 0, max = 20) int pause,
      @ForAll long seed) {
    Random random = new Random(seed);
    String floor = "[[0, 0.56], [1, 0.56], [1, 1], [0, 1]]";
    Stage stage = new Stage(fps, LEVEL + ", zones: [{id: floor, polygon: " + floor + "}]");
    stage
        .play(2, t -> List.of(shaken(random, 200 + 70 * t, 200, 100)))
        .play(1, t -> List.of(shaken(random, 340 + 70 * t, 200, 100 - hidden)))
        .play(pause, t -> List.of(shaken(random, 410, 200, 100 - hidden)))
        .play(2, t -> List.of(shaken(random, 410 + 70 * t, 200, 100)));

    assertThat(stage.last().lines()).containsEntry("door", Crossings.NONE);
    assertThat(stage.counts).allMatch(counts -> counts.zones().get("floor") == 1);
    assertThat(stage.trackIds()).hasSize(1);
  }

  @Test
  void hiddenLegsDoNotPutSomeoneIntoAnIgnoredRegion() {
    Stage stage =
        new Stage(5, "ignore: [[[0, 0], [1, 0], [1, 0.56], [0, 0.56]]]")
            .play(6, t -> List.of(box(200 + 70 * t, 200, t < 3 ? 100 : 50)));

    assertThat(stage.counts).allMatch(counts -> counts.count() == 1);
  }

  @Test
  void aPosterStaysIgnoredThoughItShowsNoLegs() {
    Stage stage =
        new Stage(5, "ignore: [[[0.8, 0.3], [1, 0.3], [1, 0.52], [0.8, 0.52]]]")
            .play(8, t -> List.of(at(100 + 70 * t, 300), box(900, 200, 45)));

    assertThat(stage.counts).allMatch(counts -> counts.count() == 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 30})
  void aLineBehindACounterIsCrossedByTheHiddenFeet(int fps) {
    Stage stage =
        new Stage(fps, LEVEL)
            .play(4, t -> List.of(box(500, 100 + 30 * t, Math.min(100, 160 - 30 * t))));

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(1, 0));
  }

  @Test
  void aNewcomerWithHiddenLegsIsAsTallAsOthersInThatRow() {
    Stage stage = new Stage(5, "");
    for (int top : new int[] {50, 250}) {
      stage.play(5, t -> List.of(box(100 + 80 * t, top, 80 + top / 5.0))).play(1, t -> List.of());
    }
    stage.play(0.2, t -> List.of(box(900, 150, 50)));

    assertThat(lastFoot(stage).y()).isCloseTo(260, within(4));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 30})
  void crouchingCrossesNothing(int fps) {
    Stage stage =
        new Stage(fps, LEVEL)
            .play(2, t -> List.of(at(360 + 70 * t, 265)))
            .play(
                4,
                t -> {
                  double lower = 45 * Math.sin(t * Math.PI / 4);
                  return List.of(box(500, 165 + lower, 100 - lower));
                })
            .play(2, t -> List.of(at(500, 265)));

    assertThat(stage.last().lines()).containsEntry("door", Crossings.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 30})
  void someoneWhoComesNearerToACameraAtEyeLevelCrossesALevelLine(int fps) {
    Stage stage =
        new Stage(fps, LEVEL)
            .play(
                6,
                t -> {
                  int height = (int) (900 / (9 - t));
                  return List.of(person(new Bbox(500 - height / 6, 150, height / 3, height)));
                });

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(1, 0));
  }

  @Property(tries = 60, seed = "2")
  void linesOnAndBesideTheBorderCountBothWays(
      @ForAll @IntRange(min = 3, max = 30) int fps,
      @ForAll @IntRange(min = 0, max = 3) int inset,
      @ForAll @IntRange(min = 50, max = 120) int speed) {
    String lines =
        "lines: [{id: side, from: [0.0%1$d, 0], to: [0.0%1$d, 1]}, {id: bottom, from: [0, %2$s], to: [1, %2$s]}]"
            .formatted(inset, 1 - inset / 100.0);
    double seconds = 400.0 / speed;
    Stage stage =
        new Stage(fps, lines)
            .play(1, t -> List.of())
            .play(seconds, t -> inView(-100 + speed * t, 300))
            .play(seconds, t -> inView(300, 300 + speed * t))
            .play(2, t -> List.of())
            .play(seconds, t -> inView(300, 700 - speed * t))
            .play(seconds, t -> inView(300 - speed * t, 300))
            .play(2, t -> List.of());

    assertThat(stage.last().lines().values()).containsOnly(new Crossings(1, 1));
  }

  @Test
  void feetBelowThePictureCrossALineThatRunsToItsBorder() {
    Stage stage =
        new Stage(5, "lines: [{id: door, from: [0.5, 0], to: [0.5, 1]}]")
            .play(3, t -> inView(300, 420 + 40 * t))
            .play(5, t -> inView(300 + 70 * t, 540));

    assertThat(lastFoot(stage).y()).isGreaterThan(520);
    assertThat(stage.last().lines()).containsEntry("door", new Crossings(0, 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 15})
  void whoeverLingersOutOfSightAtTheLineIsCountedOnComingOut(int seconds) {
    Stage stage = intoTheDoorway(seconds).play(3, t -> List.of(at(530 + 70 * t, 300).wearing(RED)));

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(0, 1));
    assertThat(stage.trackIds()).hasSize(1);
  }

  @Test
  void someoneElseWhoComesOutThereHasCrossedNothing() {
    Stage stage = intoTheDoorway(6).play(3, t -> List.of(at(530 + 70 * t, 300).wearing(BLUE)));

    assertThat(stage.last().lines()).containsEntry("door", Crossings.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 30})
  void aHeadCrossesAndKeepsTheIdOfItsOutline(int fps) {
    Stage stage =
        new Stage(fps, DOOR)
            .play(
                6,
                t -> List.of(t < 1.5 || t > 5 ? at(300 + 70 * t, 300) : headAt(300 + 70 * t, 300)));

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(0, 1));
    assertThat(stage.trackIds()).hasSize(1);
  }

  @Test
  void aThrongIsCountedByItsFlow() {
    // 0.8 heads for each column of pixels, in new places every frame, at 50 pixels a second.
    Random random = new Random(3);
    Stage stage =
        new Stage(5, DOOR)
            .play(
                10,
                t ->
                    IntStream.range(0, 400)
                        .mapToObj(
                            i ->
                                headAt(
                                    250 + 500 * random.nextDouble(),
                                    200 + 150 * random.nextDouble()))
                        .map(head -> head.moving(new Velocity(50, 0)))
                        .toList());

    assertThat(stage.last().lines().get("door").out()).isCloseTo(400, within(40L));
    assertThat(stage.last().lines().get("door").in()).isZero();
  }

  @Test
  void fromAboveAPersonStandsAtTheEndNearestTheNadir() {
    Stage stage = new Stage(5, "overhead: true");

    assertThat(lastFoot(stage.play(0.2, t -> List.of(at(500, 470)))))
        .isEqualTo(new Pixel(500, 370));
    stage.skip(10).play(0.2, t -> List.of(person(new Bbox(100, 232, 100, 36))));
    assertThat(lastFoot(stage)).isEqualTo(new Pixel(200, 250));
  }

  @Property(tries = 40, seed = "3")
  void whoeverWalksUnderALowCameraCrossesOnce(
      @ForAll @IntRange(min = 5, max = 30) int fps, @ForAll boolean told, @ForAll long seed) {
    Random random = new Random(seed);
    Stage stage =
        new Stage(fps, "overhead: " + told + ", lines: [{id: door, from: [0, 0.5], to: [1, 0.5]}]");
    for (int way : new int[] {1, -1, 1, -1}) {
      stage
          .play(
              3,
              t -> {
                double centre = 250 + way * 220 * (t - 1.5);
                // The body looks the longer, the further it is from the point below the camera.
                double half = 50 + 0.3 * Math.abs(centre - 250) + 8 * random.nextGaussian();
                return clipped(450, centre - half, 550 + 8 * random.nextGaussian(), centre + half);
              })
          .play(2, t -> List.of());
    }

    assertThat(stage.last().lines()).containsEntry("door", new Crossings(2, 2));
  }

  private static Stage intoTheDoorway(int seconds) {
    return new Stage(5, DOOR)
        .play(3, t -> List.of(at(270 + 70 * t, 300).wearing(RED)))
        .play(seconds, t -> List.of());
  }

  private static Pixel lastFoot(Stage stage) {
    return stage.masks.get(stage.masks.size() - 1).instances().get(0).foot();
  }

  private static List<Person> inView(double footX, double footY) {
    return clipped(footX - 18, footY - 100, footX + 18, footY);
  }

  /** Nobody is found with less than half of them in view. */
  private static List<Person> clipped(double left, double top, double right, double bottom) {
    int x = (int) Math.max(0, left);
    int y = (int) Math.max(0, top);
    var box = new Bbox(x, y, (int) right - x, (int) Math.min(500, bottom) - y);
    return 2 * box.width() < right - left || 2 * box.height() < bottom - top
        ? List.of()
        : List.of(person(box));
  }

  private static Person shaken(Random random, double x, double top, double height) {
    return box(
        x + random.nextGaussian(), top + random.nextGaussian(), height + random.nextGaussian());
  }

  private static Person box(double x, double top, double height) {
    return person(new Bbox((int) x - 18, (int) top, 36, (int) height));
  }

  private static Person person(Bbox box) {
    return Person.of(0.9, box, new Rle(500, 1000, box.toString()));
  }
}
