/** The dense conditional random field that pulls masks onto the picture's edges. Plain Java. */
@NullMarked
package io.headcount.ris.internal.crf;

import org.jspecify.annotations.NullMarked;
