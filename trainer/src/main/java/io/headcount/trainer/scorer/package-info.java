/** Trains the scorer: the scenes that it learns from, its loss, and the decoys of one camera. */
@NullMarked
package io.headcount.trainer.scorer;

import org.jspecify.annotations.NullMarked;
