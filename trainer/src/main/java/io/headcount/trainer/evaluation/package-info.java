/** Accuracy against masks, head points and boxes: average precision, count error and Dice. */
@NullMarked
package io.headcount.trainer.evaluation;

import org.jspecify.annotations.NullMarked;
