/** How weights move: Adam, learning rates and the curriculum. */
@NullMarked
package io.headcount.trainer.schedule;

import org.jspecify.annotations.NullMarked;
