package io.headcount.ris.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.file.Architecture;
import io.headcount.ris.internal.file.ModelFile;
import org.junit.jupiter.api.Test;

class TrunkTest {
  private static final ModelOptions OPTIONS = ModelOptions.defaults().withThreads(1);

  @Test
  void modelsThatDifferOnlyInTheirCrowdBranchShareOneUntilTheLastCloses() {
    ModelFile people = ModelFile.people();
    try (Trunk adapted = Trunk.of(changed("crowd.output.bias"), OPTIONS, true);
        Trunk retrained = Trunk.of(changed("decoder.score.bias"), OPTIONS, true)) {
      try (Trunk plain = Trunk.of(people, OPTIONS, true)) {
        assertThat(adapted.network()).isSameAs(plain.network()).isNotSameAs(retrained.network());
      }

      assertThat(adapted.network().snapshot().id()).isEqualTo(people.trunk().id());
    }
  }

  private static ModelFile changed(String weight) {
    ModelFile model = ModelFile.people();
    model.weights().get(weight).values()[0] += 1;
    return model.withArchitecture(
        model.architecture().withName("adapted").withCrowd(new Architecture.Crowd(true)));
  }
}
