package io.headcount.flink.analytics;

import io.headcount.analytics.AreaReport;
import io.headcount.flink.log.Logged;
import java.util.List;

/** An entry of the log, and what the cameras tell their areas of it. */
record AreaInput(Logged logged, List<AreaReport> reports) {}
