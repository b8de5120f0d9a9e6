package io.headcount.connectors.video;

import io.headcount.imaging.BadInputException;
import io.headcount.site.Capture;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a recording's frames their times, as its camera's {@code start} says. */
public final class RecordingClock {
  /** As in ch1_20240506093000, 2024-05-06 09.30.00 and 2024-05-06T09-30-00+0200. */
  private static final Pattern IN_A_NAME =
      Pattern.compile(
          "(?<!\\d)((?:19|20)\\d\\d)\\D?([01]\\d)\\D?([0-3]\\d)\\D{0,4}"
              + "([0-2]\\d)\\D?([0-5]\\d)\\D?([0-5]\\d)");

  /** After a time, and any fraction of its second: Z, UTC, +02, +0200, -05:00 or -05-00. */
  private static final Pattern OFFSET =
      Pattern.compile(
          "(?:[.,]\\d{1,9})?[ _]?(?:(?:UTC|GMT)?([+-](?:1[0-4]|0?\\d))(?:[-:._]?(00|30|45))?(?!\\d)"
              + "|(?:Z|UTC|GMT)(?![A-Za-z+]))");

  private final Capture.@Nullable Start start;
  private @Nullable Path file;
  private Instant origin;

  /** The fallback is the first frame's time for a camera with no {@code start}. */
  public RecordingClock(Capture capture, Instant fallback) {
    start = capture.start();
    origin = start == null ? fallback : Objects.requireNonNullElse(start.time(), fallback);
  }

  /**
   * Returns the time of the reader's current frame. It must be shown each file's first frame.
   *
   * @throws BadInputException if the file was to tell its time, and does not
   */
  public Instant timeOf(FrameReader reader, Duration position) {
    if (start != null && start.time() == null && !reader.file().equals(file)) {
      file = reader.file();
      origin = startOf(reader, start.zone()).minus(position);
    }
    return origin.plus(position);
  }

  /** The name comes first, as a recorder tags a clip with the time of its export. */
  private static Instant startOf(FrameReader reader, ZoneId zone) {
    return timeIn(String.valueOf(reader.file().getFileName()), zone)
        .or(() -> reader.creationTag().flatMap(tag -> timeIn(tag, ZoneOffset.UTC)))
        .orElseThrow(
            () ->
                new BadInputException(
                    reader.file()
                        + " has no time in its name, such as 20240506093000, and no creation tag;"
                        + " give start: the time itself."));
  }

  static Optional<Instant> timeIn(String text, ZoneId zone) {
    Matcher parts = IN_A_NAME.matcher(text);
    if (!parts.find()) {
      return Optional.empty();
    }
    int[] at = IntStream.rangeClosed(1, 6).map(i -> Integer.parseInt(parts.group(i))).toArray();
    try {
      LocalDateTime local = LocalDateTime.of(at[0], at[1], at[2], at[3], at[4], at[5]);
      return Optional.of(local.atZone(zoneAfter(parts, text, local, zone)).toInstant())
          .filter(time -> time.isAfter(Instant.EPOCH));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  private static ZoneId zoneAfter(Matcher time, String text, LocalDateTime local, ZoneId site) {
    Matcher stated = OFFSET.matcher(text).region(time.end(), text.length());
    if (!stated.lookingAt()) {
      return site;
    }
    if (stated.group(1) == null) {
      return ZoneOffset.UTC;
    }
    String minutes = stated.group(2);
    int sign = stated.group(1).startsWith("-") ? -1 : 1;
    ZoneOffset offset =
        ZoneOffset.ofHoursMinutes(
            Integer.parseInt(stated.group(1)),
            minutes == null ? 0 : sign * Integer.parseInt(minutes));
    // A dash may as well lead to a part's number or to the time at which the clip ends.
    boolean meant =
        stated.group().matches(".*(\\+|UTC|GMT).*")
            || (minutes != null
                && (time.group().contains("T") || site.getRules().isValidOffset(local, offset)));
    return meant ? offset : site;
  }
}
