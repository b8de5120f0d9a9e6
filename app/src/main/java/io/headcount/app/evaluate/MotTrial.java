package io.headcount.app.evaluate;

import io.headcount.app.cli.Figures;
import io.headcount.connectors.video.FrameReader;
import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.MotFile;
import io.headcount.trainer.evaluation.CountEvaluation;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A video, or a folder of its frames, with a box around each person. */
final class MotTrial implements Trial {
  private final MotFile labels;
  private final Path video;
  private final int frames;
  private final int size;

  MotTrial(Path file, Path video, int limit, Consumer<String> notes) {
    this.video = video;
    labels = MotFile.read(file);
    frames = countFrames(video, notes);
    if (frames < labels.frames()) {
      throw new BadInputException(
          file
              + " labels frame "
              + labels.frames()
              + ", but "
              + video
              + " has only "
              + frames
              + ".");
    }
    if (frames > labels.frames()) {
      notes.accept(
          "The last " + (frames - labels.frames()) + " frames have no labels and count as empty.");
    }
    size = Math.min(limit, frames);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void run(TimedModel model, Figures figures) {
    CountEvaluation evaluation = new CountEvaluation();
    try (FrameReader reader = FrameReader.open(video, alreadyNoted -> {})) {
      long taken = 0;
      for (int frame = 0; taken < size && reader.next(); frame++) {
        if (frame == taken * frames / size) {
          evaluation.addBoxes(
              labels.people(frame), model.segment(reader.picture(model.inputSize())));
          taken++;
        }
      }
    }
    Trial.report(evaluation.report(), figures);
  }

  private static int countFrames(Path video, Consumer<String> notes) {
    int frames = 0;
    try (FrameReader reader = FrameReader.open(video, notes)) {
      while (reader.next()) {
        frames++;
      }
    }
    return frames;
  }
}
