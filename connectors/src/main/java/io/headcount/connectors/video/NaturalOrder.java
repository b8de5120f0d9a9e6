package io.headcount.connectors.video;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names as people count: {@code 2.jpg} comes before {@code 10.jpg}. */
final class NaturalOrder {
  private static final Pattern NUMBER = Pattern.compile("0*([0-9]+)");

  private NaturalOrder() {}

  static int compare(String first, String second) {
    int order = key(first).compareTo(key(second));
    return order != 0 ? order : first.compareTo(second);
  }

  /** Puts each number's length before it, so that a longer number sorts later. */
  private static String key(String name) {
    return NUMBER
        .matcher(name)
        .replaceAll(n -> Matcher.quoteReplacement("0" + (char) n.group(1).length() + n.group(1)));
  }
}
