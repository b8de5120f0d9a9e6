package io.headcount.trainer.data;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.Table.Row;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each person who was seen to cross a line, as the Audit page saves it. */
public final class TallyFile {
  private static final Set<String> TIME =
      Set.of(
          "time",
          "times",
          "timestamp",
          "timeseconds",
          "timeutc",
          "seconds",
          "second",
          "secs",
          "sec",
          "t");
  private static final Set<String> FRAME = Set.of("frame", "framenumber", "frameno");
  private static final Set<String> LINE = Set.of("line", "lineid");
  private static final Set<String> DIRECTION = Set.of("direction", "dir");
  private static final String HEADER = "direction, and time or frame";

  private static final Pattern STOPWATCH =
      Pattern.compile("(?:(\\d{1,4}):)?(\\d{1,4}):([0-5]\\d(?:[.,]\\d+)?)");
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d+)?) ?(Z|UTC|[+-]\\d\\d:\\d\\d)?");

  /**
   * One person. At least one of the three times is there.
   *
   * @param source the file and its line, for messages
   * @param line empty if the table does not say
   * @param elapsed since the first frame
   */
  public record Entry(
      String source,
      String line,
      boolean in,
      @Nullable Instant time,
      @Nullable Duration elapsed,
      @Nullable Long frame) {}

  /** Each is an index, or one past any row's end. */
  private record Columns(int time, int frame, int line, int direction) {
    static final int ABSENT = Integer.MAX_VALUE;

    static Columns of(Row header) {
      return new Columns(
          find(header, TIME), find(header, FRAME), find(header, LINE), find(header, DIRECTION));
    }

    private static int find(Row header, Set<String> names) {
      return IntStream.range(0, header.cells().size())
          .filter(i -> names.contains(lowerCase(header.text(i)).replaceAll("[^a-z]", "")))
          .findFirst()
          .orElse(ABSENT);
    }

    boolean suffice() {
      return direction != ABSENT && (time != ABSENT || frame != ABSENT);
    }
  }

  private TallyFile() {}

  /**
   * The people, or empty if the file is no tally at all.
   *
   * @param zone of the times that give none
   * @throws BadInputException naming the line at fault
   */
  public static Optional<List<Entry>> read(Path file, ZoneId zone) {
    List<Row> rows = Table.read(file, 2);
    List<Row> table = rows.stream().dropWhile(row -> !Columns.of(row).suffice()).toList();
    if (table.isEmpty()) {
      if (rows.stream().flatMap(row -> row.cells().stream()).anyMatch(TallyFile::isDirection)) {
        throw new BadInputException(
            file + " looks like a tally, but no row names its columns: " + HEADER + ".");
      }
      return Optional.empty();
    }
    Columns columns = Columns.of(table.get(0));
    return Optional.of(
        table.stream()
            .filter(row -> !Columns.of(row).suffice())
            .map(row -> entry(row, columns, zone))
            .toList());
  }

  private static Entry entry(Row row, Columns columns, ZoneId zone) {
    String direction = row.text(columns.direction());
    if (!isDirection(direction)) {
      throw row.problem("the direction must be in or out, not \"" + direction + "\".");
    }
    Long frame = frame(row, columns.frame());
    Instant time = instant(row.text(columns.time()), zone);
    Duration elapsed = elapsed(row, columns.time());
    if (frame == null && time == null && elapsed == null) {
      throw row.problem(
          "\"%s\" is no time; give the seconds since the start, a time such as 2026-01-05T09:30:12Z, or a frame."
              .formatted(row.text(columns.time())));
    }
    // The apostrophe keeps a spreadsheet from running a name as a formula.
    String line = row.text(columns.line()).replaceAll("(^|[;,])'(?=[\\s\"]*[=+@-])", "$1");
    return new Entry(row.source(), line, lowerCase(direction).equals("in"), time, elapsed, frame);
  }

  private static @Nullable Long frame(Row row, int column) {
    String text = row.text(column);
    if (text.isEmpty()) {
      return null;
    }
    // A frame has no fraction, so three digits after a separator are thousands.
    if (text.matches("\\d{1,3}([.,'\u2019\\h]\\d{3}){1,5}")) {
      return Long.parseLong(text.replaceAll("\\D", ""));
    }
    double frame = row.number(column, "the frame");
    if (frame < 0 || frame != (long) frame) {
      throw row.problem("frames are whole numbers from 0, not " + text + ".");
    }
    return (long) frame;
  }

  private static @Nullable Duration elapsed(Row row, int column) {
    Matcher parts = STOPWATCH.matcher(row.text(column));
    double seconds = row.isNumber(column) ? row.number(column, "the time") : -1;
    if (parts.matches()) {
      int hours = parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1));
      seconds =
          60.0 * (60 * hours + Integer.parseInt(parts.group(2)))
              + Double.parseDouble(parts.group(3).replace(',', '.'));
    }
    return seconds < 0 || seconds > Integer.MAX_VALUE
        ? null
        : Duration.ofMillis(Math.round(1000 * seconds));
  }

  private static @Nullable Instant instant(String text, ZoneId zone) {
    Matcher parts = ISO.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String local = parts.group(1) + "T" + parts.group(2).replace(',', '.');
    try {
      return parts.group(3) == null
          ? LocalDateTime.parse(local).atZone(zone).toInstant()
          : OffsetDateTime.parse(local + parts.group(3).replace("UTC", "Z")).toInstant();
    } catch (DateTimeParseException noSuchDate) {
      return null;
    }
  }

  private static boolean isDirection(String cell) {
    return Set.of("in", "out").contains(lowerCase(cell));
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
