package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.common.Renames;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RenamedLinesTest {
  private static final Instant NOON = Instant.parse("2026-01-05T12:00:00Z");

  private SiteRevision revision = SiteRevision.NONE;
  private List<String> notices = List.of();

  /** Each line is its id, its place in tenths (negative if flipped), and any former id. */
  private Renames edit(String... lines) {
    Camera hall =
        Camera.of("hall", null)
            .withShapes(
                List.of(),
                Arrays.stream(lines).map(RenamedLinesTest::line).toList(),
                List.of(),
                null);
    Site next = Site.EMPTY.withCameras(List.of(hall));
    notices = revision.noticesOn(next);
    revision = revision.followedBy(next, NOON);
    return revision.renamesOf("hall");
  }

  private static Line line(String text) {
    String[] parts = text.split(" ");
    double place = Integer.parseInt(parts[1]) / 10.0;
    Point top = new Point(Math.abs(place), 0);
    Point bottom = new Point(Math.abs(place), 1);
    return new Line(
        parts[0],
        place > 0 ? top : bottom,
        place > 0 ? bottom : top,
        parts.length > 2 ? parts[2] : null);
  }

  @Test
  void aNewIdInTheSamePlaceIsTheSameLineThoughItIsFlipped() {
    edit("a 1", "b 2");

    Renames renames = edit("front 1", "back -2");

    assertThat(List.of(renames.nameNow("a", 0), renames.nameNow("b", 0)))
        .containsExactly("front", "back");
    assertThat(notices).hasSize(2).allMatch(it -> it.contains("keeps its totals"));
  }

  @Test
  void aLineThatIsAlsoMovedIsSaidToBeLostUntilItSaysFormerly() {
    edit("a 1");
    assertThat(edit("b 2")).isEqualTo(Renames.NONE);
    assertThat(notices).singleElement().asString().contains("lost line a", "line b", "formerly");

    Renames renames = edit("b 2 a");

    assertThat(List.of(renames.nameNow("a", 0), renames.nameNow("b", 0))).containsOnly("b");
  }

  @Test
  void formerlyActsOnceSoTheOldIdIsFreeForAnotherLine() {
    edit("a 1");
    long renamed = edit("b 2 a").latest();
    edit("b 3 a", "a 5");

    Renames renames = edit("c 3 a", "a 5");

    assertThat(renames.nameNow("a", 0)).isEqualTo("c");
    assertThat(renames.nameNow("a", renamed)).isEqualTo("a");
    assertThat(renames.successorOf("b")).isEqualTo("c");
  }

  @Test
  void aLineThatTakesAnothersIdDoesNotTakeItsFigures() {
    edit("a 1", "b 2");

    Renames renames = edit("b 1");

    assertThat(renames.nameNow("a", 0)).isEqualTo("b");
    assertThat(renames.nameNow("b", 0)).startsWith("b (before 2026-01-0");
    assertThat(notices).anyMatch(it -> it.contains("b (before"));
  }

  @Test
  void anOlderFileThatComesBackTakesTheFiguresBack() {
    edit("a 1");
    long renamed = edit("b 2 a").latest();

    assertThat(edit("a 1").nameNow("b", renamed)).isEqualTo("a");
  }

  @Test
  void twoLinesInOnePlaceAreNotGuessedAt() {
    edit("a 1", "b 1");

    assertThat(edit("c 1", "d 1")).isEqualTo(Renames.NONE);
    assertThat(notices).singleElement().asString().contains("a, b", "c, d");
  }

  @Property(tries = 50, seed = "1")
  void figuresOfAnyAgeFollowTheirLineThroughAnySwapsAndReuses(@ForAll long seed) {
    revision = SiteRevision.NONE;
    Random random = new Random(seed);
    List<String> ids = new ArrayList<>(List.of("a", "b", "c", "d", "e"));
    List<List<String>> names = new ArrayList<>();
    List<Long> times = new ArrayList<>();
    for (int round = 0; round < 6; round++) {
      Collections.shuffle(ids, random);
      names.add(List.copyOf(ids.subList(0, 3)));
      times.add(
          edit(IntStream.range(0, 3)
                  .mapToObj(i -> ids.get(i) + " " + (i + 1))
                  .toArray(String[]::new))
              .latest());
    }

    for (int round = 0; round < names.size(); round++) {
      long asOf = times.get(round);
      assertThat(names.get(round).stream().map(id -> revision.renamesOf("hall").nameNow(id, asOf)))
          .isEqualTo(ids.subList(0, 3));
    }
  }
}
