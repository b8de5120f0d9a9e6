/** Fits a model to one camera from a click on each head. */
@NullMarked
package io.headcount.trainer.adapt;

import org.jspecify.annotations.NullMarked;
