package io.headcount.ris.internal.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.ris.internal.crowd.Densities;
import io.headcount.ris.internal.crowd.DensityMap;
import io.headcount.ris.internal.crowd.Head;
import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.Detections;
import io.headcount.ris.internal.postprocess.MaskPainter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrowdRulesTest {
  /** The row and the column of the first head of {@link Densities#crowd}. */
  private static final int FIRST = 20;

  @Test
  void anOutlinedPersonsDensityIsNotCountedAgain() {
    Detections detections = new CrowdRules(false).join(List.of(person(0.9f, FIRST)), crowd(8), 0.5);

    assertThat(detections.outlined()).hasSize(1);
    assertThat(detections.heads()).hasSize(63).noneMatch(head -> head.x() < 30 && head.y() < 30);
  }

  @Test
  void aDoubtfulOutlineOnAHeadCountsWithAScoreBetweenTheTwo() {
    Detections detections =
        new CrowdRules(false).join(List.of(person(0.3f, FIRST), person(0.3f, 380)), crowd(8), 0.5);

    assertThat(detections.heads()).hasSize(63);
    assertThat(detections.outlined())
        .singleElement()
        .satisfies(
            one ->
                assertThat(one.score()).isStrictlyBetween(0.5f, detections.heads().get(0).score()));
  }

  @Test
  void aLonePeakCountsOnlyWhereTheDensityWasFittedToTheCamera() {
    assertThat(new CrowdRules(false).join(List.of(), crowd(1), 0.5).heads()).isEmpty();
    assertThat(new CrowdRules(true).join(List.of(), crowd(1), 0.5).heads()).hasSize(1);
  }

  @Test
  void aFewDozenHeadsCountOnlyBesideOutlinedPeople() {
    List<Candidate> three = List.of(person(0.9f, 300), person(0.9f, 340), person(0.9f, 380));

    assertThat(new CrowdRules(false).join(List.of(), crowd(5), 0.5).heads()).isEmpty();
    assertThat(new CrowdRules(false).join(three, crowd(5), 0.5).heads()).hasSize(25);
  }

  @Test
  void aHigherMinimumOnlyTakesPeopleAway() {
    DensityMap density = Densities.with(crowd(8), 380, 380, 0.7f);

    List<Head> sure = new CrowdRules(false).join(List.of(), density, 0.75).heads();

    assertThat(sure).hasSize(64);
    assertThat(new CrowdRules(false).join(List.of(), density, 0.5).heads())
        .hasSize(65)
        .containsAll(sure);
  }

  @ParameterizedTest
  @CsvSource({"70, 4900, false", "71, 5000, true"})
  void pastFiveThousandTheFrameIsTruncated(int perSide, int instances, boolean truncated) {
    DensityMap density = Densities.crowd(Densities.empty(440, 440, 40), perSide, 24);

    Detections detections = new CrowdRules(false).join(List.of(), density, 0.5);

    assertThat(MaskPainter.paint(detections, new View(new byte[0], 1760, 1760), 880, 880))
        .hasSize(instances);
    assertThat(detections.truncated()).isEqualTo(truncated);
  }

  private static DensityMap crowd(int perSide) {
    return Densities.crowd(Densities.empty(100, 100, 60), perSide, 40);
  }

  /** Someone 60 pixels tall, with their head in the crowd's first row. */
  private static Candidate person(float score, float x) {
    float[] logits = new float[16 * 4];
    Arrays.fill(logits, 1);
    return new Candidate(
        score, new Rect(x - 10, FIRST - 5, x + 10, FIRST + 55), 16, 4, logits, null);
  }
}
