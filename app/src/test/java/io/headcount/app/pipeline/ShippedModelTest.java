package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.headcount.app.Outcome;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.imaging.CocoRle;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.Instance;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.Precision;
import io.headcount.ris.RisModel;
import io.headcount.ris.Segmentation;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.model.ModelFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The shipped weights on the bundled clip, whose people are labelled. {@link RunIT} has its plain
 * counts.
 */
class ShippedModelTest {
  private static final int TILES = 4;

  @TempDir static Path dir;
  private static List<Picture> frames;

  @BeforeAll
  static void readTheClip() throws IOException {
    frames = Fixtures.jpegs(100, 1280).stream().map(ImageDecoder::decode).toList();
  }

  @Test
  void eightBitsAndFloatsAndTheReferenceOutlineTheSamePeople() {
    List<Picture> some = List.of(frames.get(10), frames.get(50), frames.get(90));
    ModelOptions options = ModelOptions.defaults().withDevice(DeviceChoice.CPU);
    try (Segmenter reference = Segmenter.reference(ModelFile.people(), options);
        Segmenter floats =
            Segmenter.tuned(ModelFile.people(), options.withPrecision(Precision.FLOAT));
        Segmenter bytes =
            Segmenter.tuned(ModelFile.people(), options.withPrecision(Precision.INT8))) {
      List<Segmentation> expected = reference.segment(some);

      assertThat(bytes.precision()).isEqualTo(Precision.INT8);
      assertThat(agreement(expected, floats.segment(some))).isGreaterThan(0.995);
      assertThat(agreement(expected, bytes.segment(some))).isGreaterThan(0.85);
    }
  }

  @Test
  void theCrfFlagRefinesTheMasksOfTheSamePeople() throws IOException {
    Path photo = Files.write(dir.resolve("street.jpg"), Fixtures.jpegs(1, 1280).get(0));

    List<Mask> plain = masks(Outcome.of("segment", photo, "--no-crf"));
    List<Mask> refined = masks(Outcome.of("segment", photo, "--crf"));

    assertThat(plain).hasSize(3).isNotEqualTo(refined);
    assertThat(refined)
        .zipSatisfy(plain, (after, before) -> assertThat(after.iou(before)).isGreaterThan(0.7));
  }

  private static List<Mask> masks(Outcome segment) {
    MaskEvent event = EventJson.read(segment.out(), MaskEvent.class);
    return event.instances().stream()
        .map(one -> CocoRle.decode(one.segmentation().counts(), event.width(), event.height()))
        .toList();
  }

  /** Sixteen frames in one, in which people are too small for box seeds. */
  @Test
  void aCrowdOfSmallPeopleIsCounted() {
    int[] truth = Fixtures.trueCounts();
    BufferedImage mosaic = new BufferedImage(1280, 960, BufferedImage.TYPE_3BYTE_BGR);
    int people = 0;
    for (int tile = 0; tile < TILES * TILES; tile++) {
      people += truth[6 * tile];
      byte[] small = View.of(frames.get(6 * tile)).fitted(320).bgr();
      for (int y = 0; y < 240; y++) {
        System.arraycopy(
            small,
            y * 320 * 3,
            Picture.of(mosaic).bgr(),
            ((tile / TILES * 240 + y) * 1280 + tile % TILES * 320) * 3,
            320 * 3);
      }
    }

    try (RisModel model = RisModel.loadPeople(ModelOptions.defaults())) {
      Segmentation found = model.segment(mosaic);

      assertThat(found.instances().size()).isCloseTo(people, withinPercentage(30));
      assertThat(found.instances()).anyMatch(Instance::isHead).allMatch(one -> one.score() > 0.5f);
      assertThat(found.truncated()).isFalse();
    }
  }

  /** The mean, over the expected people, of their best IoU with one who was found. */
  private static double agreement(List<Segmentation> expected, List<Segmentation> found) {
    return IntStream.range(0, expected.size())
        .boxed()
        .flatMapToDouble(
            i ->
                expected.get(i).instances().stream()
                    .mapToDouble(
                        one ->
                            found.get(i).instances().stream()
                                .mapToDouble(other -> other.mask().iou(one.mask()))
                                .max()
                                .orElse(0)))
        .average()
        .orElseThrow();
  }
}
