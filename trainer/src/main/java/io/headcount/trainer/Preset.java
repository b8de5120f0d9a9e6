package io.headcount.trainer;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.architecture.Architecture.Crf;
import io.headcount.ris.internal.architecture.Architecture.Recurrence;
import io.headcount.ris.internal.architecture.Architecture.Windows;
import io.headcount.ris.internal.crf.CrfParameters;
import io.headcount.ris.internal.fcn.Fcn8s;
import io.headcount.ris.internal.fcn.FiveLayerFcn;
import io.headcount.ris.internal.fcn.PeopleFcn;
import io.headcount.ris.internal.image.Rect;
import io.headcount.trainer.loss.MatchedLoss;
import io.headcount.trainer.loss.Matching;
import io.headcount.trainer.scene.Scenes;
import io.headcount.trainer.scene.StreetScenes;
import io.headcount.trainer.scene.WholePhotos;
import io.headcount.trainer.schedule.CosineSchedule;
import io.headcount.trainer.schedule.LevelSchedule;
import io.headcount.trainer.schedule.PaperSchedule;
import java.util.List;
import java.util.Locale;

/** The kinds of model that can be trained, each with its default size, steps and learning rate. */
public enum Preset {
  /** The shipped model's: NanoDet and windows. */
  PEOPLE(704, 4000, 1.5e-3),
  /** The same with NanoDet frozen, which is faster and cannot wear down what it knows. */
  PEOPLE_MASKS(704, 4000, 1.2e-3),
  /** The same with steps that know nothing of earlier ones, to measure what the memory gives. */
  PEOPLE_NO_MEMORY(704, 4000, 1.5e-3),
  /** NanoDet with the paper's attention, to measure what windows give. */
  PEOPLE_WHOLE_FRAME(320, 30_000, 1.5e-3),
  /** The crowd branch alone, from head points. */
  CROWD(704, 4000, 4e-3),
  /** The scorer alone, from boxes, masks and head points. */
  SCORER(704, 1500, 5e-3),
  /** The people model's network, for things that lie any way up. */
  LEAVES(672, 1500, 1.5e-3),
  /** The paper's leaf architecture, with settings under which it learns on one core. */
  LEAVES_WHOLE_FRAME(160, 16_000, 1.5e-3),
  /** Section 4.3 of the paper. */
  PAPER_LEAVES(530, 20_000, 1e-4),
  /** Section 4.2 of the paper. */
  PAPER_PEOPLE(500, 100_000, 1e-4);

  private static final Recurrence SMALL = new Recurrence(16, 3, 4, 200);

  /** Masks of 40 by 40 cells are coarse, so their CRF is strong and sees a plant at full size. */
  private static final Crf LEAF_CRF = new Crf(500, new CrfParameters(30, 8, 7, 6, 2, 10));

  private static final int WHOLE_FRAME_STEPS = 30;
  private static final double FULL_WEIGHT_SIDE = 56;
  private static final double LARGE_SIDE = 100;

  private final int size;
  private final int steps;
  private final double learningRate;

  Preset(int size, int steps, double learningRate) {
    this.size = size;
    this.steps = steps;
    this.learningRate = learningRate;
  }

  /** The long side in pixels at which the model sees images. */
  public int size() {
    return size;
  }

  public int steps() {
    return steps;
  }

  public double learningRate() {
    return learningRate;
  }

  /** The paper's presets start from random weights, the others from the shipped model. */
  boolean fromPaper() {
    return this == PAPER_LEAVES || this == PAPER_PEOPLE || this == LEAVES_WHOLE_FRAME;
  }

  /** Whether a run on masks keeps the crowd branch of the model that it starts from. */
  boolean countsCrowds() {
    return this == PEOPLE || this == PEOPLE_MASKS || this == PEOPLE_NO_MEMORY;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Recipe recipe(int size, int steps, double rate) {
    int width = Math.max(1, Math.round(size / 50f)) * 32;
    Scenes streets = new StreetScenes(width, Math.max(1, Math.round(width / 44f)) * 32);
    List<Integer> one = List.of(size);
    return switch (this) {
      case CROWD, SCORER -> throw new IllegalStateException(this + " learns no outlines");
      case PEOPLE, PEOPLE_MASKS, PEOPLE_NO_MEMORY ->
          new Recipe(
              Architecture.of(
                  "people",
                  PeopleFcn.NAME,
                  List.of(size, size / 2),
                  SMALL,
                  new Windows(32, 24, 0.25f, 0.6f, this != PEOPLE_NO_MEMORY, 0)),
              streets,
              2,
              new MatchedLoss(Matching.SEEDED, 0.5f, 1, Preset::personWeight),
              new CosineSchedule(rate, this == PEOPLE_MASKS ? 0 : 0.035, steps),
              20);
      case PEOPLE_WHOLE_FRAME ->
          new Recipe(
              wholeFrame(
                  "people", PeopleFcn.NAME, one, new Recurrence(32, 3, 8, WHOLE_FRAME_STEPS)),
              new WholePhotos(size, false, 1),
              1,
              MatchedLoss.PAPER,
              new LevelSchedule(rate, steps),
              8);
      case LEAVES ->
          new Recipe(
              Architecture.of(
                  "leaves", PeopleFcn.NAME, one, SMALL, new Windows(32, 32, 0.14f, 0.6f, true, 0)),
              // Training on smaller images is faster, and the youngest leaves then come out large.
              new WholePhotos(size * 2 / 3, true, 1),
              1,
              new MatchedLoss(Matching.SEEDED, 0.5f, 1, box -> 1.5),
              new CosineSchedule(rate, 0.15, steps),
              24);
      case LEAVES_WHOLE_FRAME ->
          new Recipe(
              wholeFrame(
                      "leaves",
                      FiveLayerFcn.COMPACT,
                      one,
                      new Recurrence(32, 3, 8, WHOLE_FRAME_STEPS))
                  .withCrf(LEAF_CRF),
              new WholePhotos(size, true, 0),
              1,
              MatchedLoss.PAPER,
              new LevelSchedule(rate, steps),
              24);
      case PAPER_LEAVES ->
          new Recipe(
              wholeFrame(
                  "leaves", FiveLayerFcn.NAME, one, new Recurrence(30, 3, 1, WHOLE_FRAME_STEPS)),
              new WholePhotos(size, true, 0),
              1,
              MatchedLoss.PAPER,
              new PaperSchedule(rate),
              22);
      case PAPER_PEOPLE ->
          new Recipe(
              wholeFrame("people", Fcn8s.NAME, one, new Recurrence(100, 1, 1, WHOLE_FRAME_STEPS)),
              new WholePhotos(size, false, 0),
              1,
              MatchedLoss.PAPER,
              new PaperSchedule(rate),
              8);
    };
  }

  /**
   * Above 1 makes up for the people who get no seed at all. Tiny people weigh less: the scenes hold
   * far more of them than real views do, where such a speck is mostly a post or a cone. So do large
   * ones, who are seldom missed.
   */
  private static double personWeight(Rect box) {
    double share = Math.min(1, box.longSide() / FULL_WEIGHT_SIDE);
    double large = Math.max(1, box.longSide() / LARGE_SIDE);
    return 1.7 * Math.max(0.12, share * share * share) / Math.sqrt(large);
  }

  private static Architecture wholeFrame(
      String name, String fcn, List<Integer> views, Recurrence recurrence) {
    return Architecture.of(name, fcn, views, recurrence, null);
  }
}
