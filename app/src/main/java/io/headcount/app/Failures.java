package io.headcount.app;

import io.headcount.app.cli.Sentences;
import io.headcount.trainer.data.FaultyImagesException;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns whatever went wrong into one line, or a list of faulty files, and an exit status. */
final class Failures {
  private Failures() {}

  static int badUsage(ParameterException problem, String[] unusedArgs) {
    CommandLine command = problem.getCommandLine();
    String message = String.valueOf(problem.getMessage()).replaceFirst("\\.$", "");
    String help = command.getCommandSpec().qualifiedName() + " --help";
    command.getErr().println(Sentences.safe(message) + " (see '" + help + "').");
    return CommandLine.ExitCode.USAGE;
  }

  static int failed(Throwable problem, CommandLine command) {
    PrintWriter err = command.getErr();
    if (System.getenv("HEADCOUNT_DEBUG") != null) {
      problem.printStackTrace(err);
    }
    Optional<Throwable> worded = Sentences.worded(problem);
    err.println(
        worded.orElse(null) instanceof FaultyImagesException faults
            ? faults.listing(Sentences::safe)
            : Sentences.of(problem));
    return worded.filter(Sentences::isBadInput).isPresent()
        ? CommandLine.ExitCode.USAGE
        : CommandLine.ExitCode.SOFTWARE;
  }
}
