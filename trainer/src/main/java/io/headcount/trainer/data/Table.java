package io.headcount.trainer.data;

import io.headcount.common.TextFiles;
import io.headcount.imaging.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Delimited text as spreadsheets save it, in any locale. */
final class Table {
  private static final int LINES_SNIFFED = 50;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern PADDING = Pattern.compile("^[\\h\\v\\p{Cf}]+|[\\h\\v\\p{Cf}]+$");

  /** A row that is not blank, with its cells trimmed. */
  record Row(Path file, long line, List<String> cells) {
    /** The cell's text; empty past the row's end. */
    String text(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    boolean isNumber(int column) {
      return NUMBER.matcher(plainNumber(column)).matches();
    }

    double number(int column, String meaning) {
      if (!isNumber(column)) {
        throw problem(meaning + " must be a number, not \"" + text(column) + "\".");
      }
      return Double.parseDouble(plainNumber(column));
    }

    BadInputException problem(String sentence) {
      return new BadInputException(source() + ": " + sentence);
    }

    String source() {
      return file + ", line " + line;
    }

    private String plainNumber(int column) {
      return text(column).replace(',', '.').replace('\u2212', '-');
    }
  }

  private Table() {}

  /** The rows, without blank ones and comments. */
  static List<Row> read(Path file) {
    return read(file, 3);
  }

  /** The same for a table that has at least so many columns. */
  static List<Row> read(Path file, int columns) {
    String text = TextFiles.read(file);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter(text, columns))
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Row> rows = new ArrayList<>();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(Table::trim).toList();
        if (!cells.stream().allMatch(String::isEmpty) && !cells.get(0).startsWith("# ")) {
          rows.add(new Row(file, line, cells));
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + ", line " + line + ": a quotation mark is misplaced.", e);
    }
    return rows;
  }

  private static String trim(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }

  /**
   * The separator that gives most lines their columns. A comma may be decimal, so it loses a tie.
   */
  private static char delimiter(String text, int columns) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).limit(LINES_SNIFFED).toList();
    return Stream.of('\t', ';', '|', ',', ' ')
        .max(
            Comparator.comparingLong(
                c -> lines.stream().filter(line -> splits(line, c, columns)).count()))
        .orElseThrow();
  }

  private static boolean splits(String line, char delimiter, int columns) {
    return line.chars().filter(letter -> letter == delimiter).count() >= columns - 1;
  }
}
