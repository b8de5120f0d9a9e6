/** The {@code bench} command: the speed of each stage and of the whole, beside their yardsticks. */
@NullMarked
package io.headcount.app.bench;

import org.jspecify.annotations.NullMarked;
