package io.headcount.trainer.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolygonLabelsTest {
  private static final Box PERSON = new Box(50, 10, 20, 20);

  @TempDir Path dir;

  private void photo(String name) throws IOException {
    Files.createDirectories(dir.resolve(name).getParent());
    ImageIO.write(
        new BufferedImage(80, 40, BufferedImage.TYPE_3BYTE_BGR), "png", dir.resolve(name).toFile());
  }

  private Path text(String name, String content) throws IOException {
    Files.createDirectories(dir.resolve(name).getParent());
    return Files.writeString(dir.resolve(name), content);
  }

  private static List<Box> boxes(Path path, int index) {
    return Datasets.open(path, Datasets.PERSON).load(index).instances().stream()
        .map(Mask::box)
        .toList();
  }

  @Test
  void yoloKeepsThePeopleOfOneSplitAndTakesAnImageWithoutLabelsAsEmpty() throws IOException {
    photo("images/train/a.png");
    photo("images/train/b.png");
    photo("images/val/c.png");
    text(
        "labels/train/a.txt", "0 0 0 1 0 1 1\r\n1 0.625 0.25 0.875 0.25 0.875 0.75 0.625 0.75\r\n");
    Path settings =
        text("data.yaml", "train: images/train\nval: images/val\nnames: {0: car, 1: Person}");

    assertThat(boxes(dir.resolve("images/train"), 0)).containsExactly(PERSON);
    assertThat(boxes(dir.resolve("images/train"), 1)).isEmpty();
    assertThatThrownBy(() -> boxes(settings, 0)).hasMessageContaining("several splits");
  }

  @ParameterizedTest
  @CsvSource({
    "0 0.5 0.5 0.1, needs four numbers",
    "0 50 10 70 10 70 30, not pixels",
    "person 0 0, not a class"
  })
  void aYoloLineThatIsNoPolygonIsNamed(String line, String cause) throws IOException {
    photo("images/a.png");
    text("labels/a.txt", "\n" + line);

    assertThatThrownBy(() -> boxes(dir, 0))
        .hasMessageContaining("a.txt, line 2")
        .hasMessageContaining(cause);
  }

  @Test
  void labelMeJoinsAGroupsShapesAndFindsItsImageByAWindowsPath() throws IOException {
    photo("a.png");
    text(
        "a.json",
        """
        {"version": "5", "imagePath": "..\\\\photos\\\\a.png", "shapes": [
          {"label": "person", "group_id": 1, "points": [[50, 10], [70, 10], [70, 15], [50, 15]]},
          {"label": "person", "group_id": 1, "shape_type": "rectangle", "points": [[70, 30], [60, 20]]},
          {"label": "person", "group_id": null, "shape_type": "circle", "points": [[20, 20], [20, 30]]},
          {"label": "car", "shape_type": "point", "points": [[1, 1]]}]}
        """);

    assertThat(boxes(dir, 0)).containsExactly(PERSON, new Box(10, 10, 20, 20));
  }

  @Test
  void aSizeFromBeforeTheTurnIsPassedOverOnlyIfTheLabelsFitOneWay() throws IOException {
    photo("a.png");
    String coco =
        """
        {"images": [{"id": 0, "file_name": "a.png", "width": 40, "height": 80}], "categories": [{"id": 0, "name": "person"}],
         "annotations": [{"image_id": 0, "category_id": 0, "segmentation": [[%s]]}]}
        """;

    assertThat(boxes(text("result.json", coco.formatted("50,10,70,10,70,30,50,30")), 0))
        .containsExactly(PERSON);
    assertThatThrownBy(() -> boxes(text("result.json", coco.formatted("5,5,30,5,30,30")), 0))
        .hasMessageContaining("labels it as 40x80");
  }
}
