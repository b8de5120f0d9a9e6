/** The report command. */
@NullMarked
package io.headcount.app.report;

import org.jspecify.annotations.NullMarked;
