package io.headcount.trainer;

import io.headcount.common.AtomicFiles;
import io.headcount.common.FileErrors;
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

  /** What a kind of run does not measure is left empty. */
  void add(Task.Step step, Task.@Nullable Validation validation) {
    String row =
        String.join(
                ",",
                Integer.toString(step.next().step()),
                cell("%.4f", step.loss()),
                cell("%.4f", step.iou()),
                Double.isNaN(step.iou()) ? "" : Integer.toString(step.next().curriculum().steps()),
                cell("%.3g", step.rate()),
                validation == null ? "" : cell("%.2f", validation.ap50()),
                validation == null ? "" : cell("%.3f", validation.countError()))
            + "\n";
    try {
      Files.writeString(file, row, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
  }

  private static String cell(String format, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
  }
}
