/** The weights that training starts from: random, pretrained, or another model's. */
@NullMarked
package io.headcount.trainer.start;

import org.jspecify.annotations.NullMarked;
