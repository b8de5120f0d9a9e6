package io.headcount.app.doctor;

import io.headcount.app.cli.Sentences;
import java.io.PrintWriter;
import picocli.CommandLine.ExitCode;

/** Prints what the checks find, a line each, and remembers whether any failed. */
final class Findings {
  private final PrintWriter out;
  private int failures;
  private int warnings;

  /** A check, which may throw what a command would. */
  interface Check {
    void run() throws Exception;
  }

  Findings(PrintWriter out) {
    this.out = out;
  }

  void ok(String subject, String sentence) {
    print("ok", subject, sentence);
  }

  void warn(String subject, String sentence) {
    warnings++;
    print("warn", subject, sentence);
  }

  void fail(String subject, String sentence) {
    failures++;
    print("FAIL", subject, sentence);
  }

  /** Runs a check, and takes what it throws as its failure, so that the others still run. */
  void of(String subject, Check check) {
    try {
      check.run();
    } catch (Exception | LinkageError e) {
      fail(subject, Sentences.of(e));
    }
  }

  /** Prints the last line, and returns the exit status. */
  int conclude() {
    out.printf("%nFailures: %d. Warnings: %d.%n", failures, warnings);
    return failures == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private void print(String verdict, String subject, String sentence) {
    String line = Sentences.safe(sentence);
    out.printf("%-4s  %s: %s%s%n", verdict, subject, line, line.endsWith(".") ? "" : ".");
  }
}
