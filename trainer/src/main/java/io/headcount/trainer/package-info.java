/** Trains a model from a preset. The commands are the interface; these classes may change. */
@NullMarked
package io.headcount.trainer;

import org.jspecify.annotations.NullMarked;
