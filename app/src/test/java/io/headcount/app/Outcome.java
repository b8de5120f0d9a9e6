package io.headcount.app;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command left behind, when run in this process. */
public record Outcome(int status, String out, String err) {
  public static Outcome of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(status, out.toString(), err.toString());
  }
}
