package io.headcount.site;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an edit has done to one camera's lines. A line was renamed if it newly says {@code
 * formerly}, or if it lies just where another id lay.
 */
final class LineChanges {
  private final List<Line> before;
  private final List<Line> after;
  private final Map<String, String> renamed = new LinkedHashMap<>();

  LineChanges(List<Line> before, List<Line> after) {
    this.before = before;
    this.after = after;
    for (Line line : after) {
      if (line.formerly() != null && before.stream().noneMatch(old -> saidSo(old, line))) {
        renamed.put(line.formerly(), line.id());
      }
    }
    matchByPlace(LineChanges::sameEnds);
    matchByPlace((old, line) -> old.from().equals(line.to()) && old.to().equals(line.from()));
    undoRenames();
  }

  /** An earlier version of the file has come back, in which a renamed line lay elsewhere. */
  private void undoRenames() {
    for (Line old : before) {
      String former = old.formerly();
      if (former != null
          && !has(after, old.id())
          && has(after, former)
          && !has(before, former)
          && !renamed.containsValue(former)) {
        renamed.putIfAbsent(old.id(), former);
      }
    }
  }

  /** Whether this {@code formerly} is one that an earlier edit has acted on. */
  private static boolean saidSo(Line old, Line line) {
    return Objects.equals(old.formerly(), line.formerly())
        && (old.id().equals(line.id()) || sameEnds(old, line));
  }

  private static boolean sameEnds(Line one, Line other) {
    return one.from().equals(other.from()) && one.to().equals(other.to());
  }

  private void matchByPlace(BiPredicate<Line, Line> samePlace) {
    List<Line> left =
        unsettled(before, after).filter(old -> !renamed.containsKey(old.id())).toList();
    List<Line> come =
        unsettled(after, before).filter(line -> !renamed.containsValue(line.id())).toList();
    for (Line old : left) {
      List<Line> there = come.stream().filter(line -> samePlace.test(old, line)).toList();
      // Of two lines in one place, nothing tells which has become which.
      if (there.size() == 1
          && !there.get(0).id().equals(old.id())
          && left.stream().filter(other -> samePlace.test(other, there.get(0))).count() == 1) {
        renamed.put(old.id(), there.get(0).id());
      }
    }
  }

  /** Those that the others do not have under the same id in the same place. */
  private static Stream<Line> unsettled(List<Line> lines, List<Line> others) {
    return lines.stream()
        .filter(
            line ->
                others.stream().noneMatch(it -> it.id().equals(line.id()) && sameEnds(it, line)));
  }

  /** The new id of each line that was renamed, by its old one. */
  Map<String, String> renamed() {
    return renamed;
  }

  /**
   * The same for figures. Those that some other line has left under a new id are set aside with the
   * given suffix. But a line that says {@code formerly} only after it has begun to count keeps
   * both.
   */
  Map<String, String> figuresMoved(String suffix) {
    Map<String, String> moves = new LinkedHashMap<>(renamed);
    renamed.forEach(
        (old, id) -> {
          if (has(before, old)) {
            moves.putIfAbsent(id, id + suffix);
          }
        });
    return moves;
  }

  /** Sentences on what becomes of the lines' figures. */
  List<String> notices(String camera, String suffix) {
    List<String> notices = new ArrayList<>();
    renamed.forEach(
        (old, id) -> {
          if (!before.isEmpty()) {
            notices.add(
                "Line %s of camera %s is now %s, and keeps its totals and its history."
                    .formatted(old, camera, id));
          }
        });
    renamed.values().stream()
        .filter(id -> has(before, id) && figuresMoved(suffix).containsValue(id + suffix))
        .forEach(
            id ->
                notices.add(
                    "The figures of the line that was %s on camera %s are kept as %s."
                        .formatted(id, camera, id + suffix)));
    String gone = missing(before, after, List.copyOf(renamed.keySet()));
    String added = missing(after, before, List.copyOf(renamed.values()));
    if (!gone.isEmpty() && !added.isEmpty()) {
      notices.add(
          ("Camera %s has lost line %s and gained line %s, which takes over no figures. If that"
                  + " is a line renamed, add \"formerly:\" and its old id to it, now or later.")
              .formatted(camera, gone, added));
    } else if (!gone.isEmpty()) {
      notices.add(
          ("Camera %s has lost line %s. Its figures are kept for a line with that id, or with"
                  + " \"formerly:\" and that id.")
              .formatted(camera, gone));
    }
    return notices;
  }

  private static String missing(List<Line> lines, List<Line> others, List<String> explained) {
    return lines.stream()
        .map(Line::id)
        .filter(id -> !has(others, id) && !explained.contains(id))
        .collect(Collectors.joining(", "));
  }

  private static boolean has(List<Line> lines, String id) {
    return lines.stream().anyMatch(line -> line.id().equals(id));
  }
}
