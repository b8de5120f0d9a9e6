package io.headcount.app.cli;

import io.headcount.imaging.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where to serve something, as a flag gives it: {@code PORT} or {@code HOST:PORT}. */
public record ListenAddress(@Nullable String host, int port) {
  private static final Pattern FORM = Pattern.compile("(?:\\[?(.+?)]?:)?([0-9]{1,5})");

  public static ListenAddress parse(String flag, String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(flag + " takes PORT or HOST:PORT, not " + text + ".");
    }
    return new ListenAddress(parts.group(1), Integer.parseInt(parts.group(2)));
  }
}
