package io.headcount.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingCommandsTest {
  @TempDir Path folder;
  private Path data;
  private Path run;

  @BeforeEach
  void labelThreeImages() throws IOException {
    data = Files.createDirectory(folder.resolve("my données"));
    run = folder.resolve("run");
    LabelledImages.writeThree(data);
  }

  @Test
  void trainStopsOnTimeResumesAndLeavesAModelThatRuns() throws IOException {
    Outcome first =
        Outcome.of(
            "train",
            data,
            "--out",
            run,
            "--size",
            64,
            "--steps",
            3,
            "--validate-every",
            3,
            "--minutes",
            1e-9);
    Outcome second =
        Outcome.of("train", data, "--out", run, "--size", 64, "--steps", 3, "--validate-every", 3);

    assertThat(first.err())
        .contains("Checking 2 training and 1 validation images.", "Stopped at step 1 of 3.");
    assertThat(second.err())
        .contains("from step 1", "step 3 of 3", "0:00:00 left", "validation at step 3");
    assertThat(Files.readAllLines(run.resolve("curve.csv"))).hasSize(4);
    assertThat(
            Outcome.of("segment", data.resolve("0_rgb.png"), "--model", run.resolve("model.ris"))
                .out())
        .contains("\"width\":64");
  }

  @Test
  void trainLearnsFromSeveralSetsOfHeadPointsAndFromImagesOfNobody() throws IOException {
    Path first =
        Files.writeString(folder.resolve("a.csv"), "image,x,y\n0_rgb.png,10,12\n1_rgb.png,20,12\n");
    Path empty = Files.writeString(folder.resolve("b.csv"), "image,x,y\n2_rgb.png,,\n");

    Outcome outcome =
        Outcome.of(
            "train",
            "--images",
            data,
            "--points",
            first,
            "--images",
            data,
            "--points",
            empty,
            "--nobody",
            data,
            "--out",
            run,
            "--size",
            64,
            "--steps",
            2);

    assertThat(outcome.err())
        .contains(
            "Checking 8 training and 1 validation images.",
            "Training crowd",
            "validation at step 2: count error");
    assertThat(Outcome.of("evaluate", "--nobody", data, "--model", run.resolve("model.ris")).out())
        .contains("\"images\":6,\"labelled\":0");
  }

  @ParameterizedTest
  @CsvSource({
    "--images=a, in pairs",
    "--nobody=a, no folder of images",
    "--preset=scorer, boxes or masks for the scorer",
    "--preset=crowd, in pairs",
    "--seed=1, Name a data set"
  })
  void trainSaysWhichLabelsAreMissing(String flag, String sentence) {
    Outcome outcome = Outcome.of("train", "--out", run, flag);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).contains(sentence);
  }

  @Test
  void badLabelsAreNamedBeforeAnythingIsWritten() throws IOException {
    for (String name : List.of("0_label.png", "1_label.png")) {
      ImageIO.write(
          new BufferedImage(9, 9, BufferedImage.TYPE_BYTE_GRAY),
          "png",
          data.resolve(name).toFile());
    }

    Outcome outcome = Outcome.of("train", data, "--out", run);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err().lines().filter(line -> line.contains("_label.png")))
        .satisfiesExactly(
            first -> assertThat(first).contains("0_label.png"),
            second -> assertThat(second).contains("1_label.png"));
    assertThat(run).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--steps=0",
        "--size=8",
        "--learning-rate=NaN",
        "--minutes=0",
        "--validate-every=0",
        "--preset=cats",
        "--threads=-1"
      })
  void senselessSettingsGetOneLine(String flag) {
    Outcome outcome = Outcome.of("train", data, "--out", run, flag);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1);
  }

  @Test
  void adaptRefusesAnUnwritableResultBeforeItTrains() throws IOException {
    Path points = Files.writeString(folder.resolve("heads.csv"), "image,x,y\n0_rgb.png,10,12\n");

    Outcome outcome =
        Outcome.of(
            "adapt", "--images", data, "--points", points, "--out", points.resolve("model.ris"));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).startsWith("--out must name a file");
  }
}
