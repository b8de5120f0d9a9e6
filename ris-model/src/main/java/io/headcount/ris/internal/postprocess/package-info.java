/** Turns the decoder's steps and the density into disjoint masks. */
@NullMarked
package io.headcount.ris.internal.postprocess;

import org.jspecify.annotations.NullMarked;
