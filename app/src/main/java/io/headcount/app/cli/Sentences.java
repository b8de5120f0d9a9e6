package io.headcount.app.cli;

import io.headcount.common.NativeLibraries;
import io.headcount.common.StoppedException;
import io.headcount.connectors.kafka.KafkaUnavailableException;
import io.headcount.connectors.video.VideoException;
import io.headcount.imaging.BadInputException;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Words whatever went wrong as one line that holds no password. */
public final class Sentences {
  // Wider than a URL, as a mistyped one holds the password too.
  private static final Pattern LOGIN =
      Pattern.compile("(?i)\\b((?:rtsp|rtmp|http)s?+:?+/*+).*:.*@");
  private static final Pattern ANY_URL_LOGIN = Pattern.compile("(://).*@");
  private static final Pattern QUERY = Pattern.compile("(:/\\S*\\?)[^\\s']+");

  private Sentences() {}

  /** The failure among the causes that was worded for the user, if there is one. */
  public static Optional<Throwable> worded(Throwable problem) {
    return causes(problem)
        .filter(
            cause ->
                isBadInput(cause)
                    || cause instanceof KafkaUnavailableException
                    || cause instanceof StoppedException
                    || cause instanceof VideoException)
        .findFirst();
  }

  public static boolean isBadInput(Throwable problem) {
    return problem instanceof BadInputException || problem instanceof InvalidPathException;
  }

  public static String of(Throwable problem) {
    Throwable root = causes(problem).reduce((outer, inner) -> inner).orElseThrow();
    return safe(
        worded(problem)
            .map(Throwable::getMessage)
            .or(
                () ->
                    causes(problem)
                        .filter(LinkageError.class::isInstance)
                        .findFirst()
                        .map(Sentences::ofLibrary))
            .orElse("Failed: " + root + " (HEADCOUNT_DEBUG=1 shows where)."));
  }

  private static String ofLibrary(Throwable problem) {
    String remedy = "check that the home folder can be written and run from, and has 500 MB free";
    return NativeLibraries.glibc()
        .flatMap(NativeLibraries::complaintAbout)
        .orElse("" + NativeLibraries.failure("A native library", problem, remedy).getMessage());
  }

  private static Stream<Throwable> causes(Throwable problem) {
    return Stream.iterate(problem, Objects::nonNull, Throwable::getCause);
  }

  public static String safe(String message) {
    String line = message.strip().replaceAll("\\s*\\R\\s*", " ");
    line = ANY_URL_LOGIN.matcher(line).replaceAll("$1***@");
    line = LOGIN.matcher(line).replaceAll("$1***@");
    return QUERY.matcher(line).replaceAll("$1***");
  }
}
