package io.headcount.trainer.scene;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.trainer.Discs;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ScenesTest {
  @Property(tries = 30, seed = "8")
  void labelsMoveWithTheirPixels(@ForAll long seed, @ForAll boolean street) {
    Scenes scenes = street ? new StreetScenes(160, 128) : new WholePhotos(128, true, 1);

    Scene scene = scenes.make(new Discs(9), 2, new SplittableRandom(seed));

    int[] areas = new int[scene.instances().size()];
    int mislabelled = 0;
    for (int pixel = 0; pixel < scene.labels().length; pixel++) {
      int label = scene.labels()[pixel];
      int green = scene.view().bgr()[pixel * 3 + 1] & 0xff;
      mislabelled +=
          (label >= 0 && green < 50) || (label == Scene.BACKGROUND && green > 200) ? 1 : 0;
      if (label >= 0) {
        areas[label]++;
        assertThat(
                scene
                    .instances()
                    .get(label)
                    .box()
                    .contains(pixel % scene.view().width(), pixel / scene.view().width()))
            .isTrue();
      }
    }
    assertThat(scene.instances().stream().mapToInt(Scene.Shown::area).toArray())
        .isNotEmpty()
        .containsExactly(areas);
    assertThat(mislabelled).isLessThan(Arrays.stream(areas).sum() / 20);
    assertThat(scenes.make(new Discs(9), 2, new SplittableRandom(seed)).view().bgr())
        .isEqualTo(scene.view().bgr());
  }
}
