package io.headcount.dashboard;

import io.headcount.events.Crossings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** A camera's history as CSV that a spreadsheet opens as UTF-8 and runs nothing of. */
final class HistoryCsv {
  private static final String BYTE_ORDER_MARK = Character.toString(0xfeff);

  /**
   * A spreadsheet set to split at semicolons or tabs starts a new cell after each, quoted or not.
   */
  private static final Pattern FORMULA_START =
      Pattern.compile("(^|[;,\\t\\r\\n])(?=[\\s\"]*[=+@-])");

  private HistoryCsv() {}

  static String of(String camera, History.Series series) {
    Set<String> zones = new TreeSet<>();
    Set<String> lines = new TreeSet<>();
    for (History.Row row : series.rows()) {
      zones.addAll(row.zones().keySet());
      lines.addAll(row.lines().keySet());
    }
    List<String> header =
        new ArrayList<>(List.of("time", "camera", "frames", "min", "mean", "max"));
    zones.forEach(zone -> header.add(text("zone " + zone)));
    lines.forEach(line -> header.addAll(List.of(text("in " + line), text("out " + line))));
    StringBuilder csv = new StringBuilder(BYTE_ORDER_MARK);
    append(csv, header);
    for (History.Row row : series.rows()) {
      List<Object> cells =
          new ArrayList<>(
              List.of(row.time(), text(camera), row.frames(), row.min(), row.mean(), row.max()));
      zones.forEach(zone -> cells.add(Objects.toString(row.zones().get(zone), "")));
      for (String line : lines) {
        Crossings totals = row.lines().get(line);
        cells.addAll(totals == null ? List.of("", "") : List.of(totals.in(), totals.out()));
      }
      append(csv, cells);
    }
    return csv.toString();
  }

  private static String text(String name) {
    return '"' + FORMULA_START.matcher(name).replaceAll("$1'").replace("\"", "\"\"") + '"';
  }

  private static void append(StringBuilder csv, List<?> cells) {
    csv.append(String.join(",", cells.stream().map(Object::toString).toList())).append("\r\n");
  }
}
