/** Turns the crowd branch's output into people: where to look closer, and where the heads are. */
@NullMarked
package io.headcount.ris.internal.crowd;

import org.jspecify.annotations.NullMarked;
