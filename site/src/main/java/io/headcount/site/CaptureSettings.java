package io.headcount.site;

import io.headcount.site.YamlValue.Group;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the settings of a camera that make its {@link Capture}. */
final class CaptureSettings {
  private static final Pattern RATIO =
      Pattern.compile("(\\d{1,5}(?:\\.\\d+)?)(?: ?[:/x] ?(\\d{1,5}(?:\\.\\d+)?))?");
  private static final double MOST_ASPECT = 8;
  private static final double LEAST_CROP = 0.01;

  private CaptureSettings() {}

  static Capture read(Group camera, ZoneId zone, Function<YamlValue, String> path) {
    return new Capture(
        camera.optional("rotate").map(CaptureSettings::rotation).orElse(0),
        camera.optional("aspect").map(CaptureSettings::aspect).orElse(null),
        camera.optional("crop").map(CaptureSettings::crop).orElse(null),
        camera.optional("sourceFps").map(CaptureSettings::rate).orElse(null),
        camera.optional("start").map(value -> start(value, zone)).orElse(null),
        camera.optional("ca").map(path).orElse(null));
  }

  static double rate(YamlValue value) {
    return value.number(0.001, 1000, "a number from 0.001 to 1000, such as 5 or 0.5");
  }

  private static int rotation(YamlValue value) {
    String expectation = "0, 90, 180 or 270, in degrees clockwise";
    double degrees = value.number(-270, 360, expectation);
    if (degrees % 90 != 0) {
      throw value.mustBe(expectation);
    }
    return Math.floorMod((int) degrees, 360);
  }

  private static double aspect(YamlValue value) {
    Matcher parts = RATIO.matcher(value.text().strip());
    if (parts.matches()) {
      double ratio =
          Double.parseDouble(parts.group(1))
              / Double.parseDouble(Objects.requireNonNullElse(parts.group(2), "1"));
      if (ratio >= 1 / MOST_ASPECT && ratio <= MOST_ASPECT) {
        return ratio;
      }
    }
    throw value.mustBe("a width and a height from 1:8 to 8:1, such as \"16:9\"");
  }

  private static Capture.Crop crop(YamlValue value) {
    List<Double> edges = value.list("an edge", 64).stream().map(YamlValue::fraction).toList();
    if (edges.size() != 4
        || edges.get(2) - edges.get(0) < LEAST_CROP
        || edges.get(3) - edges.get(1) < LEAST_CROP) {
      throw value.mustBe(
          "[left, top, right, bottom] around at least a hundredth of each side, such as"
              + " [0.25, 0, 0.75, 0.5]");
    }
    return new Capture.Crop(edges.get(0), edges.get(1), edges.get(2), edges.get(3));
  }

  private static Capture.Start start(YamlValue value, ZoneId zone) {
    String text = value.text().strip().toUpperCase(Locale.ROOT);
    if (text.equals("FILE")) {
      return new Capture.Start(null, zone);
    }
    String expectation = "a time from 1970 on, such as 2024-05-06 09:30:00, or the word file";
    try {
      String iso = text.replaceFirst(" ", "T").replace(" ", "");
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
      Instant instant =
          time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(time);
      if (instant.isBefore(Instant.EPOCH) || instant.atZone(zone).getYear() > 9000) {
        throw value.mustBe(expectation);
      }
      return new Capture.Start(instant, zone);
    } catch (DateTimeException e) {
      throw value.mustBe(expectation);
    }
  }
}
