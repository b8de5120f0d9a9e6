package io.headcount.trainer.data;

import static io.headcount.trainer.data.Drawings.row;
import static java.awt.image.BufferedImage.TYPE_BYTE_GRAY;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_RGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two formats whose labels are images: VOC trees and plain folders. */
class LabelImagesTest {
  @TempDir Path root;

  @Test
  void vocKeepsPeopleAndIgnoresVoid() throws IOException {
    voc(TYPE_BYTE_INDEXED, new int[] {1, 2, 3, 255}, new int[] {15, 7, 15, 255});
    Path split = Files.createDirectories(root.resolve("ImageSets/Segmentation")).resolve("val.txt");
    Files.writeString(split, "\uFEFFa \r\n\r\n");

    Sample sample = open(split).load(0);

    assertThat(sample.instances()).containsExactly(row(0), row(2));
    assertThat(sample.ignored()).isEqualTo(row(3));
    assertThat(Datasets.open(root, "car").load(0).instances()).containsExactly(row(1));
  }

  @Test
  void vocSavedInColourReadsTheSame() throws IOException {
    voc(TYPE_INT_RGB, new int[] {0x800000, 0x008000, 0xe0e0c0}, new int[] {0xc08080, 0x808080});

    assertThat(open(root).load(0).instances()).containsExactly(row(0));
    assertThat(open(root).load(0).ignored()).isEqualTo(row(2));
  }

  @Test
  void vocFollowsItsOwnListOfClasses() throws IOException {
    voc(TYPE_INT_RGB, new int[] {0x800000, 0x008000}, new int[] {0xc08080, 0x010203});
    Files.writeString(
        root.resolve("labelmap.txt"),
        "# label:color_rgb:parts:actions\nbackground:0,0,0::\nperson:1,2,3::\n");

    assertThat(open(root).load(0).instances()).containsExactly(row(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {TYPE_BYTE_INDEXED, TYPE_BYTE_GRAY, TYPE_USHORT_GRAY, TYPE_INT_RGB})
  void everyValueButZeroIsAnInstance(int type) throws IOException {
    Drawings.photo(root.resolve("a_rgb.png"));
    Drawings.rows(root.resolve("a_label.png"), type, 1, 0, 255);

    assertThat(open(root).load(0).instances()).containsExactly(row(0), row(2));
  }

  @ParameterizedTest
  @CsvSource({"a.jpg, a_mask.png", "images/a.JPG, masks/a.png", "images/A.png, labels/a_gt.png"})
  void pairsImagesWithLabels(String photo, String label) throws IOException {
    Drawings.photo(root.resolve(photo));
    Drawings.rows(root.resolve(label), TYPE_BYTE_GRAY, 1);
    Files.writeString(root.resolve("._a.jpg"), "a resource fork");
    Files.writeString(root.resolve("notes.txt"), "stray");

    assertThat(Datasets.check(open(root))).isEqualTo(1);
  }

  @Test
  void checkListsEveryFaultyFile() throws IOException {
    Drawings.photo(root.resolve("unlabelled.png"));
    Drawings.photo(root.resolve("orphan_label.png"));
    Drawings.photo(root.resolve("small.png"));
    Drawings.save(new BufferedImage(4, 2, TYPE_BYTE_GRAY), root.resolve("small_label.png"));

    assertThatThrownBy(() -> Datasets.check(open(root)))
        .hasMessageContainingAll(
            "3 of 3 images",
            "unlabelled.png has no label image",
            "orphan_label.png has no image",
            "small_label.png is 4x2 but its image is 40x20");
  }

  @Test
  void dataSetsAreJoinedAndSampledInOrder() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      Drawings.photo(root.resolve(name + ".png"));
      Drawings.photo(root.resolve(name + "_label.png"));
    }

    Dataset sampled = Datasets.sample(Datasets.concat(List.of(open(root), open(root))), 3);

    assertThat(List.of(sampled.name(0), sampled.name(1), sampled.load(2).name()))
        .containsExactly("a", "c", "b");
    assertThatThrownBy(() -> Datasets.check(sampled))
        .hasMessageStartingWith("None of the 3 images");
  }

  private void voc(int type, int[] objects, int[] classes) throws IOException {
    Drawings.photo(root.resolve("JPEGImages/a.jpg"));
    Drawings.rows(root.resolve("SegmentationObject/a.png"), type, objects);
    Drawings.rows(root.resolve("SegmentationClass/a.png"), type, classes);
  }

  private static Dataset open(Path path) {
    return Datasets.open(path, Datasets.PERSON);
  }
}
