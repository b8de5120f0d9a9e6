package io.headcount.common;

import java.util.regex.Pattern;

/** What makes CSV that a spreadsheet opens as UTF-8 and runs nothing of. */
public final class Csv {
  public static final String BYTE_ORDER_MARK = Character.toString(0xfeff);

  /**
   * A spreadsheet set to split at semicolons or tabs starts a new cell after each, quoted or not.
   */
  private static final Pattern FORMULA_START =
      Pattern.compile("(^|[;,\\t\\r\\n])(?=[\\s\"]*[=+@-])");

  private Csv() {}

  /** A cell that holds a user's text. */
  public static String text(String name) {
    return '"' + FORMULA_START.matcher(name).replaceAll("$1'").replace("\"", "\"\"") + '"';
  }
}
