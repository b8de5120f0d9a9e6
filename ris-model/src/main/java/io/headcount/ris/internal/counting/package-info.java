/** What differs between the kinds of model with windows: their seeds, and who counts. */
@NullMarked
package io.headcount.ris.internal.counting;

import org.jspecify.annotations.NullMarked;
