package io.headcount.site;

import java.io.Serializable;

/** Text that may hold a password, and so does not show when printed by accident. */
public record Secret(String reveal) implements Serializable {
  @Override
  public String toString() {
    return "(hidden)";
  }
}
