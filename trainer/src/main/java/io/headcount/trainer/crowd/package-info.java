/** Teaches the crowd branch, from head points, masks and images of nobody. */
@NullMarked
package io.headcount.trainer.crowd;

import org.jspecify.annotations.NullMarked;
