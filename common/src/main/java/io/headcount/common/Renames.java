package io.headcount.common;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The changes of name that one camera's lines have been through. Whatever holds figures by line
 * also holds the time of the last edit that it has followed, and so can be brought up to date just
 * once.
 *
 * @param edits oldest first
 */
public record Renames(List<Edit> edits) implements Serializable {
  public static final Renames NONE = new Renames(List.of());

  private static final int MOST_EDITS = 200;

  /**
   * Names that changed at once, so that two can be swapped.
   *
   * @param time in epoch milliseconds
   * @param names the new by the old
   */
  public record Edit(long time, Map<String, String> names) implements Serializable {
    public Edit {
      names = Map.copyOf(names);
    }
  }

  public Renames {
    edits = List.copyOf(edits);
  }

  public Renames followedBy(Edit edit) {
    List<Edit> more = new ArrayList<>(edits);
    more.add(edit);
    return new Renames(more.subList(Math.max(0, more.size() - MOST_EDITS), more.size()));
  }

  /** The time of the last edit, or 0. */
  public long latest() {
    return edits.isEmpty() ? 0 : edits.get(edits.size() - 1).time();
  }

  /** Today's name of what had this one after the edit of the given time. */
  public String nameNow(String name, long asOf) {
    String now = name;
    for (Edit edit : edits) {
      now = edit.time() > asOf ? edit.names().getOrDefault(now, now) : now;
    }
    return now;
  }

  /** Today's name of the last line that gave up this one. */
  public String successorOf(String name) {
    return edits.stream()
        .filter(edit -> edit.names().containsKey(name))
        .reduce((earlier, later) -> later)
        .map(edit -> nameNow(name, edit.time() - 1))
        .orElse(name);
  }
}
