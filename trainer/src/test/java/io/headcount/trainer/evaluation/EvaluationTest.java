package io.headcount.trainer.evaluation;

import static io.headcount.trainer.data.Drawings.rectangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.trainer.data.Drawings;
import io.headcount.trainer.data.HeadPoints.Point;
import io.headcount.trainer.data.Sample;
import java.awt.image.BufferedImage;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final Offset<Double> EXACTLY = within(1e-9);
  private static final Mask NOTHING = rectangle(0, 0, 0, 0);
  private static final Mask LEFT = rectangle(0, 0, 10, 10);
  private static final Mask RIGHT = rectangle(20, 0, 10, 10);

  private final Evaluation evaluation = new Evaluation();

  @Test
  void ranksAcrossImagesAndCountsOnlyConfidentInstances() {
    add(List.of(LEFT, RIGHT), NOTHING, new Instance(0.2f, RIGHT), new Instance(0.9f, LEFT));
    add(List.of(LEFT), NOTHING, new Instance(0.8f, RIGHT));

    MaskReport report = evaluation.report();

    // Right, wrong, right: precision is 1 up to recall 1/3, then 2/3 up to recall 2/3.
    assertThat(report.ap50()).isCloseTo(100 * (1 + 2.0 / 3) / 3, EXACTLY);
    assertThat(report.cocoAp50()).isCloseTo(100 * (34 + 33 * 2.0 / 3) / 101, EXACTLY);
    assertThat(report.counts()).isEqualTo(new CountError(2, 3, 2, 0.5, -0.5, Math.sqrt(0.5)));
    assertThat(report.sbd()).isCloseTo((50 + 0) / 2.0, EXACTLY);
  }

  @Test
  void aLooseMaskPassesOnlyTheLowerThresholds() {
    add(List.of(LEFT), NOTHING, new Instance(1, rectangle(0, 0, 10, 6)));

    MaskReport report = evaluation.report();

    assertThat(report.apVolume()).isCloseTo(100 * 6.0 / 9, EXACTLY);
    assertThat(report.cocoAp()).isCloseTo(30, EXACTLY);
    assertThat(report.sbd()).isCloseTo(75, EXACTLY);
  }

  @Test
  void aSecondMaskOfOnePersonIsWrong() {
    Instance top = new Instance(0.9f, rectangle(0, 0, 10, 5));
    Instance bottom = new Instance(0.8f, rectangle(0, 5, 10, 5));
    add(List.of(LEFT, RIGHT), NOTHING, top, bottom, new Instance(0.7f, RIGHT));

    assertThat(evaluation.report().ap50()).isCloseTo(100 * (1 + 2.0 / 3) / 2, EXACTLY);
  }

  @Test
  void ignoredPixelsCountNeitherWay() {
    Instance spillsOver = new Instance(0.8f, rectangle(0, 0, 16, 10));
    add(List.of(LEFT), rectangle(10, 0, 20, 10), new Instance(0.9f, RIGHT), spillsOver);

    MaskReport report = evaluation.report();

    assertThat(report.apVolume()).isCloseTo(100, EXACTLY);
    assertThat(report.counts().mae()).isZero();
    // COCO excuses the mask on the crowd too, but holds the other to its plain IoU of 0.625.
    assertThat(report.cocoAp()).isCloseTo(30, EXACTLY);
  }

  @Test
  void nothingLabelledAndNothingFoundIsNoError() {
    add(List.of(), NOTHING);

    assertThat(evaluation.report())
        .isEqualTo(new MaskReport(0, 0, 0, 0, 0, new CountError(1, 0, 0, 0, 0, 0)));
  }

  @Test
  void aRightCountOfTheWrongPeopleShowsInPrecisionAndRecall() {
    List<Instance> found = List.of(new Instance(1, LEFT), new Instance(1, RIGHT));
    CountEvaluation counts = new CountEvaluation(0.5);

    counts.add(Labels.ofHeads(List.of(new Point(4, 1), new Point(6, 1)), true), found);
    counts.add(Labels.ofBoxes(List.of(new Box(0, 0, 10, 8), new Box(26, 0, 10, 10)), 0.5), found);

    assertThat(counts.report())
        .extracting("counts", "precision", "recall", "heads", "headPrecision")
        .containsExactly(new CountError(2, 4, 4, 0, 0, 0), 50.0, 50.0, 0L, 0.0);
    assertThat(counts.report().f1()).isEqualTo(50);
  }

  @Test
  void theHigherScoreGetsALabelAndWeakInstancesShowOnlyInTheirTenth() {
    CountEvaluation counts = new CountEvaluation(0.5);

    counts.add(
        Labels.ofBoxes(List.of(LEFT.box(), RIGHT.box()), 0.5),
        List.of(new Instance(0.55f, LEFT), new Instance(0.95f, LEFT), new Instance(0.25f, RIGHT)));

    assertThat(counts.report().recall()).isEqualTo(50);
    assertThat(counts.report().tenths())
        .extracting(CountEvaluation.Tenth::right)
        .containsExactly(0L, 0L, 1L, 0L, 0L, 0L, 0L, 0L, 0L, 1L);
  }

  @Test
  void fromAboveAHeadMayBeAtEitherEndOfItsOutline() {
    List<Point> low = List.of(new Point(4, LEFT.box().bottom() - 1));
    List<Instance> found = List.of(new Instance(1, LEFT));

    assertThat(Labels.ofHeads(low, true).judge(found)).containsExactly(Labels.Verdict.WRONG);
    assertThat(Labels.ofHeads(low, false).judge(found)).containsExactly(Labels.Verdict.RIGHT);
  }

  @Test
  void aHeadFitsOnlyAPointBesideIt() {
    CountEvaluation evaluation = new CountEvaluation(0.5);
    Instance head = new Instance(1, rectangle(0, 0, 4, 4), new Box(0, 0, 10, 28));

    evaluation.add(Labels.ofHeads(List.of(new Point(7, 7)), true), List.of(head));
    evaluation.add(Labels.ofHeads(List.of(new Point(2, 11)), true), List.of(head));

    assertThat(evaluation.report())
        .extracting("heads", "headPrecision", "recall")
        .containsExactly(2L, 50.0, 50.0);
  }

  private void add(List<Mask> labels, Mask ignored, Instance... found) {
    Picture picture = Picture.of(Drawings.blank(BufferedImage.TYPE_3BYTE_BGR));
    evaluation.add(new Sample("a", picture, labels, ignored), List.of(found));
  }
}
