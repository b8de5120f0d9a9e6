package io.headcount.flink.analytics;

import io.headcount.events.CountEvent;
import io.headcount.events.MaskEvent;
import org.jspecify.annotations.Nullable;

/** A count event, and the frame that it is of. */
public record Counted(CountEvent counts, MaskEvent.@Nullable Origin origin) {}
