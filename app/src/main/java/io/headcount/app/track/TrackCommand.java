package io.headcount.app.track;

import io.headcount.analytics.EventAnalytics;
import io.headcount.analytics.PaceWatch;
import io.headcount.app.cli.CameraFlags;
import io.headcount.app.cli.Figures;
import io.headcount.common.FileErrors;
import io.headcount.common.TextFiles;
import io.headcount.events.CrossingEvent;
import io.headcount.events.Event;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.SummaryEvent;
import io.headcount.imaging.BadInputException;
import io.headcount.site.Camera;
import io.headcount.site.LineAdvice;
import io.headcount.site.Site;
import io.headcount.trainer.data.MotFile;
import io.headcount.trainer.data.TallyFile;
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
    CROSSINGS,
    ALERTS
  }

  @Parameters(paramLabel = "FILE", description = "Mask events, one a line, as segment prints them.")
  private Path file = Path.of("");

  @Option(
      names = "--print",
      paramLabel = "counts|masks|summaries|crossings|alerts",
      description = "Which events to print (default: counts).")
  private Output output = Output.COUNTS;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description =
          "Tracks in MOT format, or a tally of crossings as CSV: print scores in place of events.")
  private @Nullable Path truth;

  @Mixin private final CameraFlags cameraFlags = new CameraFlags();

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  private @Nullable Score score;

  @Override
  public Integer call() {
    Site site = cameraFlags.site();

    try (LineNumberReader lines = new LineNumberReader(TextFiles.open(file))) {
      MaskEvent first = next(lines);
      if (first == null) {
        throw new BadInputException(file + " holds no event; make it with headcount segment.");
      }
      Camera camera = cameraFlags.camera(site, first.camera());
      LineAdvice.on(camera).forEach(this::note);
      score = truth == null ? null : scoreAgainst(truth, site, camera);
      var analytics = new EventAnalytics(camera, site, this::takeOther);
      PaceWatch pace = new PaceWatch(camera);
      for (MaskEvent frame = first; frame != null; frame = next(lines)) {
        if (!frame.camera().equals(first.camera())) {
          throw mistake(lines, "a second camera starts; give each camera a file of its own.");
        }
        EventAnalytics.Result result = analytics.analyse(frame);
        pace.after(frame.time()).ifPresent(this::note);
        Optional.ofNullable(result.warning()).ifPresent(this::note);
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

  private Score scoreAgainst(Path labels, Site site, Camera camera) {
    return TallyFile.read(labels, site.timeZone())
        .<Score>map(tally -> new TallyScore(tally, camera, this::note))
        .orElseGet(() -> new TrackingScore(MotFile.read(labels), camera.lines()));
  }

  private void note(String sentence) {
    spec.commandLine().getErr().println(sentence);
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

  private void takeOther(Event event) {
    if (event instanceof CrossingEvent crossing) {
      print(Output.CROSSINGS, crossing);
      if (score != null) {
        score.add(crossing);
      }
    } else {
      print(event instanceof SummaryEvent ? Output.SUMMARIES : Output.ALERTS, event);
    }
  }

  private void print(Output kind, Event event) {
    if (truth == null && kind == output) {
      spec.commandLine().getOut().println(EventJson.toString(event));
    }
  }
}
