/**
 * Recurrent Instance Segmentation: load a {@link io.headcount.ris.RisModel}, segment images, close
 * it.
 */
@NullMarked
package io.headcount.ris;

import org.jspecify.annotations.NullMarked;
