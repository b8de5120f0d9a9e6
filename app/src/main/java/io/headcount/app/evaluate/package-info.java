/** The {@code evaluate} command: a model's accuracy against masks, head points or boxes. */
@NullMarked
package io.headcount.app.evaluate;

import org.jspecify.annotations.NullMarked;
