package io.headcount.analytics;

import io.headcount.events.Crossings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Arithmetic on crossings by line. No map that is handed in is changed. */
final class ByLine {
  private ByLine() {}

  static Map<String, Crossings> sum(Map<String, Crossings> some, Map<String, Crossings> others) {
    Map<String, Crossings> sum = new LinkedHashMap<>(some);
    others.forEach((line, more) -> sum.merge(line, more, Crossings::plus));
    return sum;
  }

  static Map<String, Crossings> higher(Map<String, Crossings> some, Map<String, Crossings> others) {
    Map<String, Crossings> higher = new LinkedHashMap<>(some);
    others.forEach(
        (line, other) ->
            higher.merge(
                line,
                other,
                (a, b) -> new Crossings(Math.max(a.in(), b.in()), Math.max(a.out(), b.out()))));
    return higher;
  }

  static boolean exceeds(Map<String, Crossings> some, Map<String, Crossings> others) {
    return higher(some, others).entrySet().stream()
        .anyMatch(
            line -> !line.getValue().equals(others.getOrDefault(line.getKey(), Crossings.NONE)));
  }

  /** Lines that come to have one name add up. */
  static Map<String, Crossings> renamed(Map<String, Crossings> lines, UnaryOperator<String> name) {
    Map<String, Crossings> renamed = new LinkedHashMap<>();
    lines.forEach((line, crossings) -> renamed.merge(name.apply(line), crossings, Crossings::plus));
    return renamed;
  }
}
