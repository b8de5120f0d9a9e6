package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.trainer.data.HeadPoints.Point;
import io.headcount.trainer.data.Table.Row;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads {@link HeadPoints} from a spreadsheet's table. */
final class HeadPointTable {
  private static final Pattern IMAGE =
      heading("(image|img|file|frame|photo)([ _]?(name|path|file))?");
  private static final Pattern X = heading("x( ?\\(\\w+\\))?");
  private static final Pattern Y = heading("y( ?\\(\\w+\\))?");

  /** How far outside the image, as a share of its size, a click still counts as on its edge. */
  private static final double SLACK = 0.02;

  /** The columns of the three fields, and the number of cells that a row may fill. */
  private record Layout(int image, int x, int y, int width) {}

  private final Layout layout;
  private final ImageFinder finder;

  private HeadPointTable(Layout layout, Path imageFolder) {
    this.layout = layout;
    finder = new ImageFinder(List.of(imageFolder));
  }

  static List<HeadPoints> read(Path table, Path imageFolder) {
    List<Row> rows = Table.read(table);
    if (!Files.isDirectory(imageFolder)) {
      throw new BadInputException("There is no folder of images at " + imageFolder + ".");
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Layout layout = new Layout(find(row, IMAGE), find(row, X), find(row, Y), row.cells().size());
      if (layout.image() >= 0 && layout.x() >= 0 && layout.y() >= 0) {
        List<Row> body =
            rows.stream().skip(i + 1L).filter(other -> !other.cells().equals(row.cells())).toList();
        return new HeadPointTable(layout, imageFolder).collect(table, body);
      }
    }
    if (rows.isEmpty() || !rows.get(0).isNumber(1) || !rows.get(0).isNumber(2)) {
      throw new BadInputException(table + " needs a header row with the columns image, x and y.");
    }
    return new HeadPointTable(new Layout(0, 1, 2, 3), imageFolder).collect(table, rows);
  }

  private List<HeadPoints> collect(Path table, List<Row> rows) {
    Map<Path, List<Row>> rowsOfImage = new LinkedHashMap<>();
    for (Row row : rows) {
      if (row.cells().stream().skip(layout.width()).anyMatch(cell -> !cell.isEmpty())) {
        throw row.problem("there are more cells than columns; write 12.5, or quote \"12,5\".");
      }
      rowsOfImage.computeIfAbsent(image(row), unused -> new ArrayList<>()).add(row);
    }
    List<HeadPoints> images = new ArrayList<>();
    rowsOfImage.forEach((image, own) -> images.add(new HeadPoints(image, points(image, own))));
    List<Point> all = images.stream().flatMap(image -> image.points().stream()).toList();
    if (images.isEmpty()) {
      throw new BadInputException(table + " has no points.");
    }
    if (!all.isEmpty() && all.stream().allMatch(point -> point.x() <= 1 && point.y() <= 1)) {
      throw new BadInputException(table + " gives fractions of the image; x and y must be pixels.");
    }
    return images;
  }

  private Path image(Row row) {
    String name = row.text(layout.image());
    if (name.isEmpty()) {
      throw row.problem("the image's name is missing.");
    }
    try {
      // An apostrophe in front is how a name such as -1.jpg is kept from becoming a formula.
      return finder.find(name).orElseGet(() -> finder.require(name.replaceFirst("^'", "")));
    } catch (BadInputException e) {
      throw row.problem(String.valueOf(e.getMessage()));
    }
  }

  private List<Point> points(Path image, List<Row> rows) {
    ImageSize size = ImageDecoder.size(image);
    List<Point> points = new ArrayList<>();
    for (Row row : rows) {
      if (!row.text(layout.x()).isEmpty() || !row.text(layout.y()).isEmpty()) {
        double x = row.number(layout.x(), "x");
        double y = row.number(layout.y(), "y");
        if (isOutside(x, size.width()) || isOutside(y, size.height())) {
          throw row.problem(
              "(" + x + ", " + y + ") is outside " + image + ", which is " + size + ".");
        }
        points.add(new Point(clamp(x, size.width()), clamp(y, size.height())));
      }
    }
    return points;
  }

  private static boolean isOutside(double position, int length) {
    return position < -SLACK * length || position > (1 + SLACK) * length;
  }

  private static double clamp(double position, int length) {
    return Math.max(0, Math.min(length - 1, position));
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
