/** The {@code headcount} command line. */
@NullMarked
package io.headcount.app;

import org.jspecify.annotations.NullMarked;
