package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.HeadPoints.Point;
import io.headcount.trainer.data.Table.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads clicks from a spreadsheet's table, or from a labelling tool's CSV. */
final class HeadPointTable {
  private static final Pattern IMAGE =
      heading("#?(image|img|file|frame|photo)([ _]?(name|path|file))?");
  private static final Pattern X = heading("x( ?\\((\\w+|%)\\))?");
  private static final Pattern Y = heading("y( ?\\((\\w+|%)\\))?");
  private static final Pattern VIA_SHAPE = heading("region_shape_attributes");
  private static final Pattern STUDIO_ANNOTATION = heading("annotation_id");

  /** The columns of the three fields, and the number of cells that a row may fill. */
  private record Layout(int image, int x, int y, int width, Click.Unit unit) {
    Click read(Row row) {
      if (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
        throw row.problem("there are more cells than columns; write 12.5, or quote \"12,5\".");
      }
      return row.text(x).isEmpty() && row.text(y).isEmpty()
          ? new Click(row.source(), row.text(image), null, Click.Unit.UNSTATED)
          : new Click(
              row.source(),
              row.text(image),
              new Point(row.number(x, "x"), row.number(y, "y")),
              unit);
    }
  }

  private HeadPointTable() {}

  static List<Click> read(Path table) {
    List<Row> rows = Table.read(table);
    for (int i = 0; i < rows.size(); i++) {
      Row header = rows.get(i);
      Stream<Row> body =
          rows.stream().skip(i + 1L).filter(row -> !row.cells().equals(header.cells()));
      int image = find(header, IMAGE);
      int x = find(header, X);
      if (image >= 0 && x >= 0 && find(header, Y) >= 0) {
        Layout layout =
            new Layout(image, x, find(header, Y), header.cells().size(), unit(header.text(x)));
        return body.map(layout::read).toList();
      }
      int shape = find(header, VIA_SHAPE);
      if (image >= 0 && shape >= 0) {
        return body.map(
                row ->
                    ToolExports.ofVia(row.source(), row.text(image), ToolExports.json(row, shape)))
            .toList();
      }
      if (find(header, STUDIO_ANNOTATION) >= 0) {
        return ToolExports.ofStudioRows(body.toList());
      }
    }
    // Make Sense writes no header, and then the label, x, y, and the image's name, width and
    // height.
    Predicate<Row> ofMakeSense =
        row -> IntStream.range(1, 6).allMatch(column -> row.isNumber(column) == (column != 3));
    if (rows.stream().anyMatch(ofMakeSense)) {
      Layout layout = new Layout(3, 1, 2, 6, Click.Unit.PIXELS);
      return rows.stream()
          .dropWhile(title -> title.text(3).isEmpty() && !title.isNumber(1))
          .map(layout::read)
          .toList();
    }
    if (rows.isEmpty() || !rows.get(0).isNumber(1) || !rows.get(0).isNumber(2)) {
      throw new BadInputException(table + " needs a header row with the columns image, x and y.");
    }
    return rows.stream().map(new Layout(0, 1, 2, 3, Click.Unit.UNSTATED)::read).toList();
  }

  private static Click.Unit unit(String heading) {
    String lower = heading.toLowerCase(Locale.ROOT);
    if (lower.matches(".*\\((%|percent)\\)")) {
      return Click.Unit.PERCENT;
    }
    return lower.matches(".*\\((px|pixels?)\\)") ? Click.Unit.PIXELS : Click.Unit.UNSTATED;
  }

  private static int find(Row row, Pattern heading) {
    return IntStream.range(0, row.cells().size())
        .filter(column -> heading.matcher(row.text(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  private static Pattern heading(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }
}
