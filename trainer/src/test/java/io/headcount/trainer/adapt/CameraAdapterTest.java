package io.headcount.trainer.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.ris.Instance;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.RisModel;
import io.headcount.ris.internal.View;
import io.headcount.ris.internal.file.Architecture;
import io.headcount.ris.internal.file.ModelFile;
import io.headcount.ris.internal.seed.Rect;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.trainer.Discs;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.data.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CameraAdapterTest {
  private static final Dataset DISCS = new Discs(12);

  @TempDir Path folder;

  @Test
  void learnsToCountWhatWasClickedAndGivesEachAMask() throws IOException {
    List<HeadPoints> clicks = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      Sample sample = DISCS.load(i);
      Path image = folder.resolve(i + ".png");
      ImageIO.write(sample.picture().pixels(), "png", image.toFile());
      clicks.add(
          new HeadPoints(
              image,
              sample.instances().stream()
                  .map(mask -> Rect.of(mask.box()))
                  .map(box -> new HeadPoints.Point(box.centreX(), box.centreY()))
                  .toList()));
    }
    ModelFile people = ModelFile.people();
    ModelFile small =
        new ModelFile(people.architecture().withViews(List.of(Discs.SIDE)), people.weights());

    new CameraAdapter(
            80,
            Duration.ofDays(1),
            1,
            ModelOptions.defaults().withThreads(1),
            new PrintWriter(new StringWriter()))
        .adapt(small, clicks)
        .write(folder.resolve("adapted.ris"));

    try (RisModel model = RisModel.load(folder.resolve("adapted.ris"), ModelOptions.defaults())) {
      for (int unseen = 9; unseen < 12; unseen++) {
        Sample sample = DISCS.load(unseen);
        List<Instance> found = model.segment(sample.picture()).instances();
        assertThat(found).hasSameSizeAs(sample.instances());
        assertThat(sample.instances())
            .allMatch(
                disc ->
                    found.stream().anyMatch(instance -> instance.mask().intersection(disc) > 0));
      }
    }
  }

  @Test
  void thePerspectiveIgnoresAFewSeatedPeople() {
    Perspective perspective = new Perspective();
    for (int y = 10; y < 90; y += 4) {
      float tall = y % 20 == 10 ? 12 : 20 + 0.3f * y;
      perspective.add(
          new ClickedView(new View(new byte[0], 200, 100), List.of(new HeadPoints.Point(50, y))),
          List.of(new Seed(new Rect(50 - tall / 4, y - 1, 50 + tall / 4, y - 1 + tall), 0.8f)));
    }

    Architecture.Camera camera = perspective.camera(1);

    assertThat(new float[] {camera.heightAtTop(), camera.heightAtBottom(), camera.aspect()})
        .containsExactly(new float[] {0.2f, 0.5f, 0.5f}, within(0.01f));
  }
}
