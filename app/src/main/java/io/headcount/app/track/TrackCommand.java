package io.headcount.app.track;

import io.headcount.analytics.EventAnalytics;
import io.headcount.analytics.PaceWatch;
import io.headcount.app.cli.CameraFlags;
import io.headcount.app.cli.Figures;
import io.headcount.common.FileErrors;
import io.headcount.common.TextFiles;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.Site;
import io.headcount.trainer.data.MotFile;
import java.io.IOException;
import java.io.LineNumberReader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the job's analytics over saved mask events, which takes a moment and no model. */
@Command(
    name = "track",
    description = "Try zones, lines and alerts on one camera's saved mask events.")
public final class TrackCommand implements Callable<Integer> {
  enum Output {
    COUNTS,
    MASKS,
    SUMMARIES,
    ALERTS
  }

  @Parameters(paramLabel = "FILE", description = "Mask events, one a line, as segment prints them.")
  private Path file = Path.of("");

  @Option(
      names = "--print",
      paramLabel = "counts|masks|summaries|alerts",
      description = "Which events to print (default: counts).")
  private Output output = Output.COUNTS;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Labelled tracks in MOT format: print scores in place of events.")
  private @Nullable Path truth;

  @Mixin private final CameraFlags cameraFlags = new CameraFlags();

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Override
  public Integer call() {
    Site site = cameraFlags.site();
    MotFile labels = truth == null ? null : MotFile.read(truth);
    TrackingScore score;
    try (LineNumberReader lines = new LineNumberReader(TextFiles.open(file))) {
      MaskEvent first = next(lines);
      if (first == null) {
        throw new BadInputException(file + " holds no event; make it with headcount segment.");
      }
      Camera camera = cameraFlags.camera(site, first.camera());
      score = labels == null ? null : new TrackingScore(labels, camera.lines());
      var analytics = new EventAnalytics(camera, site, this::printOther);
      PaceWatch pace = new PaceWatch(camera);
      for (MaskEvent frame = first; frame != null; frame = next(lines)) {
        if (!frame.camera().equals(first.camera())) {
          throw mistake(lines, "a second camera starts; give each camera a file of its own.");
        }
        EventAnalytics.Result result = analytics.analyse(frame);
        pace.after(frame.time()).ifPresent(spec.commandLine().getErr()::println);
        Optional.ofNullable(result.warning()).ifPresent(spec.commandLine().getErr()::println);
        print(Output.MASKS, result.masks());
        print(Output.COUNTS, result.counts());
        if (score != null) {
          score.add(result);
        }
      }
      analytics.closeWindows();
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
    if (score != null) {
      Figures figures = score.figures();
      figures.printTable(spec.commandLine().getErr());
      figures.printJson(spec.commandLine().getOut());
    }
    return ExitCode.OK;
  }

  private @Nullable MaskEvent next(LineNumberReader lines) throws IOException {
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (!line.isBlank()) {
        try {
          return EventJson.read(line, MaskEvent.class);
        } catch (IllegalArgumentException e) {
          throw mistake(lines, "this is not a mask event; make the file with headcount segment.");
        }
      }
    }
    return null;
  }

  private BadInputException mistake(LineNumberReader lines, String sentence) {
    return new BadInputException(file + ", line " + lines.getLineNumber() + ": " + sentence);
  }

  private void printOther(Event event) {
    print(event instanceof SummaryEvent ? Output.SUMMARIES : Output.ALERTS, event);
  }

  private void print(Output kind, Event event) {
    if (truth == null && kind == output) {
      spec.commandLine().getOut().println(EventJson.toString(event));
    }
  }
}
