package io.headcount.app.track;

import io.headcount.analytics.EventAnalytics;
import io.headcount.app.cli.Figures;
import io.headcount.events.CrossingEvent;

/** Holds what the analytics give against one kind of truth. */
interface Score {
  void add(EventAnalytics.Result frame);

  default void add(CrossingEvent crossing) {}

  Figures figures();
}
