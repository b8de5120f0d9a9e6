package io.headcount.ris.internal.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.ris.internal.image.Rect;
import io.headcount.ris.internal.postprocess.Candidate;
import io.headcount.ris.internal.postprocess.MaskPainter;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SoftCountTest {
  private static final List<Float> DOUBTFUL = List.of(0.45f, 0.35f, 0.3f, 0.2f, 0.04f);

  @Test
  void inACrowdTheBestDoubtsAreCountedForTheirSum() {
    assertThat(settled(20, DOUBTFUL, 2)).endsWith(0.9f, 0.5f, 0.5f, 0.3f, 0.2f, 0.04f);
  }

  @Test
  void amongAFewPeopleTheSameDoubtsAddNobody() {
    assertThat(settled(5, DOUBTFUL, 2)).endsWith(0.9f, 0.45f, 0.35f, 0.3f, 0.2f, 0.04f);
  }

  @Test
  void anEmptyRoomStaysEmptyHoweverCluttered() {
    assertThat(settled(0, Collections.nCopies(100, 0.49f), 2)).containsOnly(0.49f);
  }

  @Property(tries = 200, seed = "3")
  void theFaintestStepsNeitherAddNorGetCounted(
      @ForAll @Size(max = 40) List<@FloatRange(max = 1) Float> scores,
      @ForAll @FloatRange(max = 30) float weight) {
    List<Candidate> all = scores.stream().map(SoftCountTest::candidate).toList();

    assertThat(counted(all, 0, weight)).isEqualTo(counted(all, SoftCount.FAINTEST, weight));
  }

  private static List<Candidate> counted(List<Candidate> all, double lowest, float weight) {
    return MaskPainter.accepted(SoftCount.settled(MaskPainter.accepted(all, lowest), weight), 0.5);
  }

  private static List<Float> settled(int confident, List<Float> doubtful, float weight) {
    List<Candidate> candidates =
        Stream.concat(Collections.nCopies(confident, 0.9f).stream(), doubtful.stream())
            .map(SoftCountTest::candidate)
            .toList();
    return SoftCount.settled(candidates, weight).stream().map(Candidate::score).toList();
  }

  private static Candidate candidate(float score) {
    return new Candidate(score, new Rect(0, 0, 1, 1), 1, 1, new float[] {1}, null);
  }
}
