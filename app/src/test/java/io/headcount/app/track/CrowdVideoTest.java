package io.headcount.app.track;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.Box;
import io.headcount.trainer.data.MotFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Makes the crowd video of docs/crossings.md, in the folder that {@code -Dcrowd} names. */
@EnabledIfSystemProperty(named = "crowd", matches = ".+")
class CrowdVideoTest {
  private static final Box LOW_WALL = new Box(470, 270, 170, 55);
  private static final Box PILLAR = new Box(215, 170, 36, 190);

  @Test
  void filmsTheCrowdOfPets() throws IOException {
    Path pets = Path.of(System.getProperty("headcount.data"), "pets");
    Path folder = Files.createDirectories(Path.of(System.getProperty("crowd")));
    MotFile tracks = MotFile.read(pets.resolve("crowd-tracks.txt"));
    Path truth = folder.resolve("crowd.txt");

    CrowdVideo.film(
        CutOuts.of(pets.resolve("vtest.avi"), MotFile.read(pets.resolve("gt.txt"))),
        tracks,
        List.of(LOW_WALL, PILLAR),
        folder.resolve("crowd.mp4"),
        truth);

    assertThat(MotFile.read(truth).people(0)).isEqualTo(tracks.people(0));
  }
}
