package io.headcount.trainer.data;

import static io.headcount.trainer.data.Drawings.rectangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CocoDatasetTest {
  private static final String SQUARE = "'segmentation': [[0,0, 2,0, 2,2, 0,2]]";

  @TempDir Path folder;

  @BeforeEach
  void savePhoto() throws IOException {
    Drawings.photo(folder.resolve("a.png"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SQUARE,
        "'segmentation': [0,0, 2,0, 2,2, 0,2]",
        "'segmentation': [[[0,0], [2,0], [2,2], [0,2]]]",
        "'segmentation': [[0,0, 1,0, 1,2, 0,2], [1,0, 2,0, 2,2, 1,2], [5,5, 6,6]]",
        "'segmentation': {'size': [20,40], 'counts': [0,2,18,2,778]}, 'iscrowd': false",
        "'segmentation': {'size': [20,40], 'counts': '02b00hg0'}",
        SQUARE + ", 'iscrowd': 1, 'attributes': {'occluded': false}"
      })
  void readsEveryFormOfAMask(String fields) throws IOException {
    assertThat(open(coco("a.png", fields)).load(0).instances())
        .containsExactly(rectangle(0, 0, 2, 2));
  }

  @Test
  void crowdsAreIgnoredWhereNobodyIsLabelled() throws IOException {
    String crowd = "'segmentation': [[0,0, 6,0, 6,2, 0,2]], 'iscrowd': '1'";

    Sample sample = open(coco("a.png", crowd, SQUARE)).load(0);

    assertThat(sample.instances()).containsExactly(rectangle(0, 0, 2, 2));
    assertThat(sample.ignored()).isEqualTo(rectangle(2, 0, 4, 2));
  }

  @Test
  void keepsOnlyTheCategoryAskedFor() throws IOException {
    Path file = coco("a.png", SQUARE);

    assertThat(Datasets.open(file, "car").load(0).instances()).isEmpty();
    assertThatThrownBy(() -> Datasets.open(file, "dog")).hasMessageContaining("(Person, car)");
  }

  @ParameterizedTest
  @CsvSource({
    "annotations/instances_val2017.json, val2017/b.png, b.png",
    "annotations/instances_default.json, images/default/b.png, b.png",
    "result.json, images/b.png, /label-studio/data/upload/1/b.png",
    "train/_annotations.coco.json, train/b.png, b.png",
    "labels.json, data/b.png, C:\\\\Users\\\\me\\\\B.PNG"
  })
  void findsImagesWhereToolsPutThem(String json, String image, String name) throws IOException {
    Drawings.photo(folder.resolve(image));
    Files.createDirectories(folder.resolve(json).getParent());
    Path file = Files.move(coco(name, SQUARE), folder.resolve(json));

    assertThat(Datasets.check(open(file))).isEqualTo(1);
  }

  @Test
  void readsWhatPowerShellSaves() throws IOException {
    Path file = coco("a.png", SQUARE);
    Files.writeString(file, "\uFEFF" + Files.readString(file), StandardCharsets.UTF_16LE);

    assertThat(Datasets.check(open(folder))).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'segmentation': []| neither a segmentation nor a bbox",
        "'segmentation': [[0,0, 2,0, 2,2, 0]]| odd number",
        "'segmentation': [[0,0, 2,0, 2,NaN]]| impossible coordinate",
        "'segmentation': [[90,0, 92,0, 92,2]]| outside the image",
        "'segmentation': {'size': [40,20], 'counts': [800]}| 20x40 but the image is 40x20",
        "'segmentation': {'size': [20,40], 'counts': [799]}| covers 799 pixels"
      })
  void namesTheFileAndAnnotationAtFault(String fields, String cause) throws IOException {
    Dataset dataset = open(coco("a.png", fields));

    assertThatThrownBy(() -> Datasets.check(dataset))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("1 of 1 images", "a.png, annotation 0", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "'\"image_id\": \"7\"', '\"image_id\": 8', image_id \"8\"",
    "'\"width\": 40', '\"width\": 80', labels it as 80x20",
    "a.png, gone.png, gone.png is not in",
    "'\"images\":', '\"images\"', not valid JSON at line 2",
    "images, pictures, not a COCO file"
  })
  void refusesAFileThatContradictsItself(String good, String bad, String cause) throws IOException {
    Path file = coco("a.png", SQUARE);
    Files.writeString(file, Files.readString(file).replace(good, bad));

    assertThatThrownBy(() -> Datasets.check(open(file)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  private static Dataset open(Path path) {
    return Datasets.open(path, Datasets.PERSON);
  }

  private Path coco(String image, String... annotations) throws IOException {
    StringJoiner entries = new StringJoiner(",");
    for (int id = 0; id < annotations.length; id++) {
      entries.add(
          "{'id': %d, 'image_id': '7', 'category_id': 0, %s}".formatted(id, annotations[id]));
    }
    String json =
        """
        {'annotations': [%s],
         'images': [{'id': 7.0, 'file_name': '%s', 'width': 40, 'height': 20}],
         'categories': [{'id': 0, 'name': 'Person'}, {'id': 1, 'name': 'car'}]}
        """;
    return Files.writeString(
        folder.resolve("export.json"), json.formatted(entries, image).replace('\'', '"'));
  }
}
