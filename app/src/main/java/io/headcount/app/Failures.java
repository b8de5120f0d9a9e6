package io.headcount.app;

import io.headcount.connectors.kafka.KafkaUnavailableException;
import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.FaultyImagesException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns whatever went wrong into one line, or a list of faulty files, and an exit status. */
final class Failures {
  // Wider than a URL, as a mistyped one holds the password too.
  private static final Pattern LOGIN =
      Pattern.compile("(?i)\\b((?:rtsp|rtmp|http)s?+:?+/*+).*:.*@");
  private static final Pattern ANY_URL_LOGIN = Pattern.compile("(://).*@");
  private static final Pattern QUERY = Pattern.compile("(:/\\S*\\?)[^\\s']+");

  private Failures() {}

  static int badUsage(ParameterException problem, String[] unusedArgs) {
    CommandLine command = problem.getCommandLine();
    String message = String.valueOf(problem.getMessage()).replaceFirst("\\.$", "");
    String help = command.getCommandSpec().qualifiedName() + " --help";
    command.getErr().println(oneSafeLine(message) + " (see '" + help + "').");
    return CommandLine.ExitCode.USAGE;
  }

  static int failed(Exception problem, CommandLine command, CommandLine.ParseResult unused) {
    PrintWriter err = command.getErr();
    if (System.getenv("HEADCOUNT_DEBUG") != null) {
      problem.printStackTrace(err);
    }
    Throwable root = problem;
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof FaultyImagesException faults) {
        err.println(faults.listing(Failures::oneSafeLine));
        return CommandLine.ExitCode.USAGE;
      }
      if (cause instanceof BadInputException || cause instanceof InvalidPathException) {
        err.println(oneSafeLine(String.valueOf(cause.getMessage())));
        return CommandLine.ExitCode.USAGE;
      }
      if (cause instanceof KafkaUnavailableException) {
        err.println(oneSafeLine(String.valueOf(cause.getMessage())));
        return CommandLine.ExitCode.SOFTWARE;
      }
      root = cause;
    }
    err.println("Failed: " + oneSafeLine(root.toString()) + " (HEADCOUNT_DEBUG=1 shows where).");
    return CommandLine.ExitCode.SOFTWARE;
  }

  static String oneSafeLine(String message) {
    String line = message.strip().replaceAll("\\s*\\R\\s*", " ");
    line = ANY_URL_LOGIN.matcher(line).replaceAll("$1***@");
    line = LOGIN.matcher(line).replaceAll("$1***@");
    return QUERY.matcher(line).replaceAll("$1***");
  }
}
