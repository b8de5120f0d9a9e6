/**
 * One camera's zones, lines, summaries and alerts, in plain Java. Its state is immutable records,
 * whose field names are those of savepoints.
 */
@NullMarked
package io.headcount.analytics;

import org.jspecify.annotations.NullMarked;
