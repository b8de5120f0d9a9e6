package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.Outcome;
import io.headcount.ris.internal.model.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScorerTrainingTest {
  @TempDir Path dir;

  /** The labels call everyone in the clip clutter, and a patch of grass a person. */
  @Test
  void theScorerAloneLearnsWhatTheBoxesSay() throws IOException {
    Path data = Files.createDirectory(dir.resolve("data"));
    List<byte[]> clip = Fixtures.jpegs(3, 768);
    for (int i = 0; i < clip.size(); i++) {
      Files.write(data.resolve(i + ".jpg"), clip.get(i));
      Files.writeString(data.resolve(i + ".txt"), "0 0.3 0.9 0.05 0.1");
    }
    Path file = dir.resolve("run/model.ris");

    Outcome outcome =
        Outcome.of(
            "train",
            data,
            "--preset=scorer",
            "--steps=12",
            "--learning-rate=0.1",
            "--out",
            file.getParent());

    assertThat(outcome.err()).contains("Training scorer", "validation at step 12: count error");
    assertThat(Outcome.of("evaluate", data).out()).contains("\"counted\":9,");
    assertThat(Outcome.of("evaluate", data, "--model", file).out()).contains("\"counted\":0,");
    ModelFile trained = ModelFile.read(file);
    assertThat(trained.id()).isNotEqualTo(ModelFile.people().id());
    assertThat(trained.trunk().id()).isEqualTo(ModelFile.people().trunk().id());
  }
}
