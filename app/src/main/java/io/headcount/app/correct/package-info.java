/** The {@code correct} command. */
@NullMarked
package io.headcount.app.correct;

import org.jspecify.annotations.NullMarked;
