package io.headcount.app.cli;

import io.headcount.ris.Overhead;
import java.util.Stack;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code --overhead}, for the commands that read no site.yaml. */
public final class OverheadFlag {
  private static final Pattern POINT =
      Pattern.compile("\\[?\\s*(-?\\d*\\.?\\d+)\\s*,\\s*(-?\\d*\\.?\\d+)\\s*]?");

  @Option(
      names = "--overhead",
      paramLabel = "X,Y",
      arity = "0..1",
      parameterConsumer = Reader.class,
      description =
          "The camera looks down, on this point in fractions of the picture (default: its centre).")
  private @Nullable Overhead overhead;

  /** Null unless the flag was given. */
  public @Nullable Overhead value() {
    return overhead;
  }

  /** Leaves the next word alone if it is no point, as it may be the command's path. */
  static final class Reader implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's signature
    public void consumeParameters(
        Stack<String> words, CommandLine.Model.ArgSpec flag, CommandSpec command) {
      Matcher point = POINT.matcher(words.isEmpty() ? "" : words.peek());
      if (!point.matches()) {
        flag.setValue(Overhead.CENTRE);
        return;
      }
      double x = Double.parseDouble(point.group(1));
      double y = Double.parseDouble(point.group(2));
      if (Math.min(x, y) < 0 || Math.max(x, y) > 1) {
        throw new CommandLine.ParameterException(
            command.commandLine(),
            "--overhead takes fractions from 0 to 1, such as 0.55,0.75, not " + words.peek() + ".");
      }
      words.pop();
      flag.setValue(new Overhead(x, y));
    }
  }
}
