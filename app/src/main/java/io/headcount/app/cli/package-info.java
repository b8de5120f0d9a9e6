/** Flags and output that several commands share. */
@NullMarked
package io.headcount.app.cli;

import org.jspecify.annotations.NullMarked;
