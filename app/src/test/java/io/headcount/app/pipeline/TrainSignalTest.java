package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.Main;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainSignalTest {
  @TempDir Path folder;

  @Test
  void aRunThatIsAskedToStopSavesFirst() throws Exception {
    BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY);
    int[] white = new int[20 * 30];
    Arrays.fill(white, 255);
    image.getRaster().setSamples(10, 10, 20, 30, 0, white);
    Path data = Files.createDirectory(folder.resolve("data"));
    for (String name : List.of("a_rgb.png", "a_label.png", "b_rgb.png", "b_label.png")) {
      ImageIO.write(image, "png", data.resolve(name).toFile());
    }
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
