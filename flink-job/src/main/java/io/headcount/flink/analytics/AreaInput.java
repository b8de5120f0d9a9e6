package io.headcount.flink.analytics;

import io.headcount.analytics.DoorReport;
import io.headcount.flink.log.Logged;
import java.util.List;

/** An entry of the log, and what the cameras' doors made of it. */
record AreaInput(Logged logged, List<DoorReport> doors) {}
