package io.headcount.app.cli;

import java.time.Duration;
import org.apache.flink.util.TimeUtils;
import picocli.CommandLine;

/** Reads and checks the values of flags. */
public final class Converters {
  private Converters() {}

  /** A time such as {@code 20ms} or {@code 5s}. */
  public static final class Time implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("[0-9]{1,6} ?(ms|s|m|min)")) {
        throw new CommandLine.TypeConversionException("give a time such as 20ms, 5s or 1m");
      }
      return TimeUtils.parseDuration(text);
    }
  }

  /** A whole number from 1. */
  public static final class Count implements CommandLine.ITypeConverter<Integer> {
    private static final int MAX = 32_768;

    @Override
    public Integer convert(String text) {
      if (!text.matches("[1-9][0-9]{0,4}") || Integer.parseInt(text) > MAX) {
        throw new CommandLine.TypeConversionException("give a whole number from 1 to " + MAX);
      }
      return Integer.valueOf(text);
    }
  }
}
