package io.headcount.site;

import java.io.Serializable;
import java.time.LocalTime;

/** A part of each day, which may run past midnight. With equal ends it is the whole day. */
public record Hours(LocalTime from, LocalTime until) implements Serializable {
  static final Hours ALWAYS = new Hours(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT);

  boolean contains(LocalTime time) {
    boolean begun = !time.isBefore(from);
    boolean ended = !time.isBefore(until);
    return from.isBefore(until) ? begun && !ended : begun || !ended;
  }
}
