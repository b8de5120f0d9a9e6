package io.headcount.trainer.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicDataTest {
  @ParameterizedTest
  @CsvSource({"coco/val.json, 345, 622", "voc2007/ImageSets/Segmentation/val.txt, 213, 154"})
  void readsEveryPersonOfASplit(String split, int images, int people) {
    Path path = Path.of(System.getProperty("headcount.data", ""), split);
    assumeTrue(Files.exists(path), "The public data is not at " + path);

    Dataset dataset = Datasets.open(path, Datasets.PERSON);

    assertThat(dataset.size()).isEqualTo(images);
    assertThat(Datasets.check(dataset)).isEqualTo(people);
  }
}
