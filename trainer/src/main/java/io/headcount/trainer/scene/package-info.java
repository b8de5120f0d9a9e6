/** Turns labelled photos into the augmented scenes that the network trains on. */
@NullMarked
package io.headcount.trainer.scene;

import org.jspecify.annotations.NullMarked;
