package io.headcount.app.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.app.Outcome;
import io.headcount.connectors.video.FrameReader;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.RisModel;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels are made from the model's own masks of one frame, so the right figures are known. */
class EvaluateCommandTest {
  private static final Path CLIP = Path.of("../docs/examples/sample.mp4");

  @TempDir static Path folder;
  private static Picture picture;
  private static List<Mask> people;

  @BeforeAll
  static void segmentAFrame() throws IOException {
    try (FrameReader reader = FrameReader.open(CLIP, note -> {});
        RisModel model = RisModel.loadPeople(ModelOptions.defaults())) {
      reader.next();
      picture = reader.wholePicture();
      people = model.segment(picture).instances().stream().map(Instance::mask).toList();
    }
    assertThat(people).isNotEmpty();
    ImageIO.write(picture.pixels(), "png", folder.resolve("a.png").toFile());
  }

  @Test
  void itsOwnMasksScoreFullMarks() throws IOException {
    Box frame = new Box(0, 0, picture.width(), picture.height());
    BufferedImage labels =
        new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_BYTE_GRAY);
    byte[] values = ((DataBufferByte) labels.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < people.size(); i++) {
      people.get(i).paint(values, frame, (byte) (i + 1));
    }
    ImageIO.write(labels, "png", folder.resolve("a_label.png").toFile());

    JsonNode figures = figures("evaluate", folder);

    for (String measure : List.of("ap50", "apVolume", "cocoAp", "sbd")) {
      assertThat(figures.path(measure).asDouble()).as(measure).isEqualTo(100);
    }
    assertThat(figures.path("countMae").asDouble(-1)).isZero();
    JsonNode seeds = figures("evaluate", folder, "--seeds-only");
    assertThat(seeds.path("ap50").asDouble()).isGreaterThan(50);
    assertThat(seeds.path("sbd").asDouble()).isLessThan(100);
  }

  @Test
  void oneHeadMoreThanItFindsIsABiasOfMinusOne() throws IOException {
    StringBuilder table = new StringBuilder("image,x,y\na.png,2,2\n");
    people.forEach(one -> table.append("a.png," + one.box().x() + "," + one.box().y() + "\n"));
    Path points = Files.writeString(folder.resolve("heads.csv"), table);

    JsonNode figures = figures("evaluate", "--images", folder, "--points", points);

    assertThat(figures.path("countBias").asDouble()).isEqualTo(-1);
    assertThat(figures.path("precision").asDouble()).isEqualTo(100);
  }

  @Test
  void motCountsFramesAndPixelsFromOne() throws IOException {
    Box box = people.get(0).box();
    String row =
        "1,1," + (box.x() + 1) + "," + (box.y() + 1) + "," + box.width() + "," + box.height();
    Path truth = Files.writeString(folder.resolve("gt.txt"), row);

    JsonNode figures = figures("evaluate", CLIP, "--mot", truth, "--limit", 1);

    assertThat(figures.path("images").asInt()).isEqualTo(1);
    assertThat(figures.path("recall").asDouble()).isEqualTo(100);
    assertThat(figures.path("countBias").asDouble()).isEqualTo(people.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "evaluate, Name a data set",
    "evaluate missing.json, no data set at missing.json",
    "evaluate --points a.csv, --points needs one folder",
    "evaluate a --points a.csv --mot gt.txt, not both",
    "evaluate a --limit 0, --limit must be at least 1"
  })
  void saysWhatIsWrong(String command, String message) {
    Outcome outcome = Outcome.of((Object[]) command.split(" "));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
  }

  private static JsonNode figures(Object... command) throws IOException {
    Outcome outcome = Outcome.of(command);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return new ObjectMapper().readTree(outcome.out());
  }
}
