/** Seeds: the boxes that tell the decoder where to look. */
@NullMarked
package io.headcount.ris.internal.seed;

import org.jspecify.annotations.NullMarked;
