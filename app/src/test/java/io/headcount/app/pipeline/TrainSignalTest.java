package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.LabelledImages;
import io.headcount.app.Main;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainSignalTest {
  @TempDir Path folder;

  @Test
  void aRunThatIsAskedToStopSavesFirst() throws Exception {
    Path data = Files.createDirectory(folder.resolve("data"));
    LabelledImages.writeThree(data);
    List<?> command =
        List.of(
            Child.java(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "train",
            data,
            "--out=run",
            "--preset=paper-leaves",
            "--size=64");

    try (Child child = new Child(folder, Map.of(), command)) {
      child.awaitWhileAlive(() -> child.err().contains("from step 0"));
      child.terminate();
      child.awaitSuccess();

      assertThat(child.err()).contains("Stopped at step");
      assertThat(folder.resolve("run/checkpoint")).exists();
    }
  }
}
