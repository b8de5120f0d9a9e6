package io.headcount.app.evaluate;

import io.headcount.app.cli.Figures;
import io.headcount.app.cli.ModelFlags;
import io.headcount.app.cli.OverheadFlag;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.inference.Segmenter;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.evaluation.CountEvaluation;
import io.headcount.trainer.evaluation.Evaluation;
import io.headcount.trainer.evaluation.Labels;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures a model against labels. */
@Command(
    name = "evaluate",
    description = "Measure a model against labelled masks, boxes or head points.",
    footer = {
      "%nExamples:",
      "  headcount evaluate coco/val.json",
      "  headcount evaluate --images frames --points heads.csv",
      "  headcount evaluate video.mp4 --mot gt.txt"
    })
public final class EvaluateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH",
      description =
          "A data set of masks or boxes (COCO, VOC, YOLO and more); with --mot, a video or its frames.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--images", paramLabel = "DIR", description = "The images that --points names.")
  private @Nullable Path images;

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "Head points: image,x,y, or a labelling tool's export.")
  private @Nullable Path points;

  @Option(names = "--nobody", paramLabel = "DIR", description = "Images that show nobody.")
  private @Nullable Path nobody;

  @Option(names = "--mot", paramLabel = "FILE", description = "Boxes in MOTChallenge's gt.txt.")
  private @Nullable Path mot;

  @Option(
      names = "--category",
      paramLabel = "NAME",
      description = "The class to measure in COCO and VOC (default: person).")
  private String category = Datasets.PERSON;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Measure at most this many images, evenly spaced (default: all).")
  private int limit = Integer.MAX_VALUE;

  @Option(
      names = "--seeds-only",
      description = "Measure the seeds' boxes against the labels' boxes, without the decoder.")
  private boolean seedsOnly;

  @Option(
      names = "--no-memory",
      description = "Clear the decoder's state between steps, to measure what it remembers.")
  private boolean noMemory;

  @Option(
      names = "--box-iou",
      paramLabel = "SHARE",
      description = "The overlap at which a labelled box fits a person (default: 0.5).")
  private double boxIou = Labels.BOX_IOU;

  @Option(
      names = "--by-score",
      description = "Also give the share of instances that are right in each tenth of the scores.")
  private boolean byScore;

  @Mixin private OverheadFlag overhead;
  @Mixin private ModelFlags modelFlags;

  @Override
  public Integer call() {
    if (limit < 1) {
      throw new BadInputException("--limit must be at least 1, not " + limit + ".");
    }
    if (!(boxIou > 0 && boxIou <= 1)) {
      throw new BadInputException("--box-iou must be above 0 and at most 1, not " + boxIou + ".");
    }
    if (seedsOnly && overhead.value() != null) {
      throw new BadInputException("Give either --seeds-only or --overhead, not both.");
    }
    ModelOptions options = modelFlags.options();
    PrintWriter err = spec.commandLine().getErr();
    Trial trial = trial(options.minScore(), err);
    boolean ranked = byScore || trial instanceof MaskTrial;
    ModelOptions ranking =
        options.withMinScore(Math.min(options.minScore(), ranked ? Evaluation.RANKING_SCORE : 1));
    ModelFile file = modelFlags.file().map(ModelFile::read).orElseGet(ModelFile::people);
    ModelFile measured =
        noMemory ? file.withArchitecture(file.architecture().withoutMemory()) : file;
    try (Segmenter model = Segmenter.tuned(measured, ranking)) {
      TimedModel timed = new TimedModel(model, seedsOnly, overhead.value(), trial.size(), err);
      Figures figures = new Figures().text("model", "Model", file.id());
      CountEvaluation people = new CountEvaluation(options.minScore());
      trial.run(timed, people, figures);
      figures.number("msPerImage", "Model time an image, ms", timed.millisPerImage());
      if (byScore) {
        Trial.reportScores(people.report(), figures);
      }
      figures.printTable(err);
      figures.printJson(spec.commandLine().getOut());
    }
    return 0;
  }

  /** Reads and checks the labels, so that a fault in them shows before the model is run. */
  private Trial trial(double countingScore, PrintWriter err) {
    if (nobody != null) {
      if (points != null || mot != null || images != null || !paths.isEmpty()) {
        throw new BadInputException("Give --nobody alone, without other images or labels.");
      }
      return new HeadTrial(HeadPoints.ofNobody(nobody), limit);
    }
    if (points != null && mot != null) {
      throw new BadInputException("Give either --points or --mot, not both.");
    }
    if (points != null) {
      return new HeadTrial(
          HeadPoints.read(points, onlySource("--points needs one folder, as --images DIR.")),
          limit);
    }
    if (mot != null) {
      return new MotTrial(
          mot,
          onlySource("--mot needs one video or folder of frames."),
          limit,
          boxIou,
          err::println);
    }
    if (paths.isEmpty() || images != null) {
      throw new BadInputException(
          "Name a data set, or --images with --points, or a video with --mot.");
    }
    Dataset all =
        Datasets.concat(paths.stream().map(path -> Datasets.open(path, category)).toList());
    return new MaskTrial(Datasets.sample(all, limit), countingScore, boxIou);
  }

  private Path onlySource(String otherwise) {
    List<Path> given = Stream.concat(paths.stream(), Stream.ofNullable(images)).toList();
    if (given.size() != 1) {
      throw new BadInputException(otherwise);
    }
    return given.get(0);
  }
}
