package io.headcount.trainer;

import io.headcount.imaging.internal.AtomicFiles;
import io.headcount.imaging.internal.FileErrors;
import io.headcount.trainer.evaluation.MaskReport;
import io.headcount.trainer.schedule.Position;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The learning curve, as CSV: a row for each step, with validation figures where there are any. */
final class Curve {
  private static final String HEADER =
      "step,loss,matched_iou,sequence,learning_rate,val_ap50,val_count_mae";

  private final Path file;

  /** Drops the rows past {@code step}, which a killed run wrote and this one will write again. */
  Curve(Path file, int step) {
    this.file = file;
    try {
      List<String> rows =
          step > 0 && Files.exists(file)
              ? Files.readAllLines(file).stream().limit(step + 1L).toList()
              : List.of(HEADER);
      AtomicFiles.write(
          file,
          out -> out.write((String.join("\n", rows) + "\n").getBytes(StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
  }

  void add(
      Position position, double loss, double iou, double rate, @Nullable MaskReport validation) {
    String figures =
        validation == null
            ? ","
            : String.format(Locale.ROOT, "%.2f,%.3f", validation.ap50(), validation.counts().mae());
    String row =
        String.format(
            Locale.ROOT,
            "%d,%.4f,%.4f,%d,%.3g,%s\n",
            position.step(),
            loss,
            iou,
            position.curriculum().steps(),
            rate,
            figures);
    try {
      Files.writeString(file, row, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
  }
}
