package io.headcount.trainer.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same box in each format that has boxes. */
class BoxLabelsTest {
  private static final Box PERSON = new Box(10, 2, 8, 16);
  private static final String VOC =
      """
      <annotation><filename>renamed.jpg</filename><size><width>40</width><height>20</height></size>
        <object><name>dog</name><bndbox><xmin>1</xmin><ymin>1</ymin><xmax>5</xmax><ymax>5</ymax></bndbox></object>
        <object><name>person</name><difficult>1</difficult>
          <bndbox><xmin>31</xmin><ymin>1</ymin><xmax>32</xmax><ymax>3</ymax></bndbox></object>
        <object><name>person</name>
          <part><name>head</name><bndbox><xmin>12</xmin><ymin>3</ymin><xmax>14</xmax><ymax>5</ymax></bndbox></part>
          <bndbox><xmin>11</xmin><ymin>3</ymin><xmax>18.0</xmax><ymax>18</ymax></bndbox></object>
      </annotation>
      """;

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"", ", \"segmentation\": []", ", \"segmentation\": null"})
  void readsCoco(String noOutline) throws IOException {
    Drawings.photo(dir.resolve("a.jpg"));
    String coco =
        """
        {"images": [{"id": 1, "file_name": "a.jpg"}], "categories": [{"id": 1, "name": "person"}],
         "annotations": [{"image_id": 1, "category_id": 1, "bbox": [10, 2, 8, 16]%s}]}
        """;

    assertHoldsThePerson(write("boxes.json", coco.formatted(noOutline)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 0.35 0.5 0.2 0.8", "0 0.35 0.5 0.2 0.8 0.91\n"})
  void readsYolo(String line) throws IOException {
    Drawings.photo(dir.resolve("images/a.jpg"));
    write("labels/a.txt", line);

    assertHoldsThePerson(dir);
  }

  @ParameterizedTest
  @CsvSource({
    "JPEGImages/a.jpg, Annotations/a.xml, ''",
    "JPEGImages/a.jpg, Annotations/a.xml, ImageSets/Main/person_val.txt",
    "a.jpg, a.xml, ''"
  })
  void readsVocAndIgnoresWhatIsDifficult(String photo, String labels, String named)
      throws IOException {
    Drawings.photo(dir.resolve(photo));
    write(labels, VOC);
    write("ImageSets/Main/person_val.txt", "a  1\n");

    assertThat(assertHoldsThePerson(dir.resolve(named)).ignored().box())
        .isEqualTo(new Box(30, 0, 2, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "<width>40, <width>80, 'not 80x20'",
    "<xmin>11, <xmin>left, xmin must be a number",
    "</annotation>, '', is not plain XML",
    "<annotation>, <!DOCTYPE a [<!ENTITY b SYSTEM 'a.jpg'>]><annotation>, is not plain XML"
  })
  void namesWhatIsWrongInVoc(String right, String wrong, String message) throws IOException {
    Drawings.photo(dir.resolve("a.jpg"));
    write("a.xml", VOC.replace(right, wrong));

    assertThatThrownBy(() -> Datasets.open(dir, Datasets.PERSON).load(0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static Sample assertHoldsThePerson(Path path) {
    Dataset boxes = Datasets.open(path, Datasets.PERSON);
    Sample sample = boxes.load(0);
    assertThat(sample.instances()).extracting(Mask::box).containsExactly(PERSON);
    assertThat(Datasets.check(boxes)).isEqualTo(1);
    assertThatThrownBy(() -> Datasets.checkOutlines(boxes)).hasMessageContaining("outline nothing");
    return sample;
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(dir.resolve(name).getParent());
    return Files.writeString(dir.resolve(name), text);
  }
}
