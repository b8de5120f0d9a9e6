/**
 * The dashboard: a plain Kafka consumer and a read-only web server. Browsers ask for the latest
 * state when they are ready for it, so nothing is ever queued for a slow one.
 */
@NullMarked
package io.headcount.app.dashboard;

import org.jspecify.annotations.NullMarked;
