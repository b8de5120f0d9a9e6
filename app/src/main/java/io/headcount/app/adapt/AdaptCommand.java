package io.headcount.app.adapt;

import io.headcount.app.cli.HeadPointFlags;
import io.headcount.app.cli.OverheadFlag;
import io.headcount.app.cli.TrainingFlags;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.trainer.CameraAdapter;
import io.headcount.trainer.data.HeadPoints;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code headcount adapt}. */
@Command(
    name = "adapt",
    description =
        "Fits a model to one camera, from a click on each head in some of its frames, or from frames of nobody.",
    sortOptions = false)
public final class AdaptCommand implements Callable<Integer> {
  /** Leaves time to start, check the images and calibrate within ten minutes. */
  private static final Duration LONGEST_TRAINING = Duration.ofMinutes(8);

  @Spec private CommandSpec spec;

  @Mixin private HeadPointFlags frames;
  @Mixin private OverheadFlag overhead;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The model to adapt (default: the bundled people model).")
  private @Nullable Path model;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description =
          "Training steps (default: 300 and 10 a frame, up to 2300; fewer past eight minutes).")
  private @Nullable Integer steps;

  @Mixin private TrainingFlags flags;

  @Override
  public Integer call() {
    if (steps != null && steps < 1) {
      throw new BadInputException("--steps must be at least 1, not " + steps + ".");
    }
    requireWritable(out);
    PrintWriter log = spec.commandLine().getErr();
    List<HeadPoints> clicks = frames.read();
    ModelFile base = model == null ? ModelFile.people() : ModelFile.read(model);
    log.printf(
        "Learning from %d heads in %d images.%n",
        clicks.stream().mapToInt(frame -> frame.points().size()).sum(), clicks.size());
    int planned = Objects.requireNonNullElse(steps, CameraAdapter.usualSteps(clicks.size()));
    new CameraAdapter(
            planned, LONGEST_TRAINING, flags.seed(), overhead.value(), flags.options(), log)
        .adapt(base, clicks)
        .write(out);
    log.println("Done. Use it with --model " + out);
    return 0;
  }

  /** Finds out before the training what would otherwise throw it away. */
  private static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (Files.isDirectory(file)
        || folder == null
        || !Files.isDirectory(folder)
        || !Files.isWritable(folder)) {
      throw new BadInputException(
          "--out must name a file in a folder that can be written, not " + file + ".");
    }
  }
}
