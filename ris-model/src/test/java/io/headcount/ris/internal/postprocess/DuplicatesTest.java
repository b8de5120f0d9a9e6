package io.headcount.ris.internal.postprocess;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.image.View;
import java.util.List;
import org.junit.jupiter.api.Test;

class DuplicatesTest {
  private static final View VIEW = new View(new byte[4 * 3], 4, 1);
  private static final Candidate LEFT_HALF = row(null, 1, 1, -1, -1);

  @Test
  void oneThatIsMostlyTakenIsDroppedAndLeavesItsRestToOthers() {
    Candidate again = row(null, 1, 1, 1, -1);
    Candidate neighbour = row(null, -1, -1, 1, -1);

    assertThat(Duplicates.without(List.of(LEFT_HALF, again, neighbour), VIEW))
        .containsExactly(LEFT_HALF, neighbour);
  }

  @Test
  void oneThatKeepsHalfStays() {
    assertThat(Duplicates.without(List.of(LEFT_HALF, row(null, 1, 1, 1, 1)), VIEW)).hasSize(2);
  }

  @Test
  void aClickedHeadStaysHoweverHidden() {
    Candidate clicked = row(new Rect(0, 0, 1, 1), 1, 1, -1, -1);

    assertThat(Duplicates.without(List.of(LEFT_HALF, clicked), VIEW)).hasSize(2);
  }

  private static Candidate row(Rect reserved, float... logits) {
    return new Candidate(0.9f, new Rect(0, 0, 4, 1), 1, 4, logits, reserved);
  }
}
